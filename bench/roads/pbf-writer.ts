import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';

export interface PbfNode {
  id: number;
  lat: number;
  lon: number;
}

export interface PbfWay {
  id: number;
  nodeIds: number[];
  tags: Record<string, string>;
}

export type Packing = 'zlib' | 'raw';

/** The blocks of an OpenStreetMap PBF file: a header, then dense nodes and ways, a few thousand to a block. */
export function headerBlock(packing: Packing): Buffer {
  const block = new PbfWriter();
  for (const feature of ['OsmSchema-V0.6', 'DenseNodes']) block.writeStringField(4, feature);
  return frame('OSMHeader', block.finish(), packing);
}

export function nodeBlock(nodes: PbfNode[], packing: Packing): Buffer {
  const dense = new PbfWriter();
  dense.writePackedSVarint(1, deltas(nodes.map(({ id }) => id)));
  dense.writePackedSVarint(8, deltas(nodes.map(({ lat }) => Math.round(lat * 1e7))));
  dense.writePackedSVarint(9, deltas(nodes.map(({ lon }) => Math.round(lon * 1e7))));
  const group = new PbfWriter();
  group.writeBytesField(2, dense.finish());
  return dataBlock([''], group, packing);
}

export function wayBlock(ways: PbfWay[], packing: Packing): Buffer {
  const strings = new Map([['', 0]]);
  const indexOf = (text: string): number => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const group = new PbfWriter();
  for (const { id, nodeIds, tags } of ways) {
    const way = new PbfWriter();
    way.writeVarintField(1, id);
    way.writePackedVarint(2, Object.keys(tags).map(indexOf));
    way.writePackedVarint(3, Object.values(tags).map(indexOf));
    way.writePackedSVarint(8, deltas(nodeIds));
    group.writeBytesField(3, way.finish());
  }
  return dataBlock([...strings.keys()], group, packing);
}

const deltas = (values: number[]): number[] => values.map((value, i) => value - (i > 0 ? values[i - 1] : 0));

function dataBlock(strings: string[], group: PbfWriter, packing: Packing): Buffer {
  const table = new PbfWriter();
  for (const text of strings) table.writeStringField(1, text);
  const block = new PbfWriter();
  block.writeBytesField(1, table.finish());
  block.writeBytesField(2, group.finish());
  return frame('OSMData', block.finish(), packing);
}

function frame(type: string, block: Uint8Array, packing: Packing): Buffer {
  const blob = new PbfWriter();
  if (packing === 'raw') blob.writeBytesField(1, block);
  else {
    blob.writeVarintField(2, block.length);
    blob.writeBytesField(3, deflateSync(block));
  }
  const body = blob.finish();
  const header = new PbfWriter();
  header.writeStringField(1, type);
  header.writeVarintField(3, body.length);
  const headerBytes = header.finish();
  const length = Buffer.alloc(4);
  length.writeUInt32BE(headerBytes.length);
  return Buffer.concat([length, headerBytes, body]);
}
