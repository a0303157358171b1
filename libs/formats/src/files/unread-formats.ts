const BY_GDAL = 'Convert it with GDAL: ogr2ogr -t_srs EPSG:4326 out.geojson FILE';
const BY_OSMIUM = 'Convert it: osmium cat FILE -o out.osm.pbf';

/** What a file is, and the way out. */
type Entry = [sign: RegExp, advice: string];

/** Formats that people bring and that are not read, by their first bytes. */
export const UNREAD_BINARIES: Entry[] = [
  [/^\xd0\xcf.\xe0/, 'an old or password-protected Excel workbook. Save it as plain .xlsx or CSV'],
  [/^BZh\d1AY/, 'packed with bzip2. Unpack it first'],
  [/^\xfd7zXZ/, 'packed with xz. Unpack it first'],
  [/^\x28\xb5\x2f\xfd/, 'packed with zstd. Unpack it first'],
  [/^(7z\xbc\xaf|Rar!)/, 'a 7-Zip or RAR archive. Unpack it first'],
  [/^.{257}ustar/s, 'a tar archive. Unpack it first'],
  [/^fgb.fgb/s, `a FlatGeobuf file. ${BY_GDAL}`],
  [
    /^PAR1/,
    'a Parquet file. Convert it in Python: geopandas.read_parquet(FILE).to_file("out.geojson"), or with pandas to CSV',
  ],
  [/^ARROW1/, 'an Arrow or Feather file. Convert it in Python: pandas.read_feather(FILE).to_csv("out.csv")'],
  [/^\x80.\x95.{4}\0{4}/s, 'a Python pickle. Save its table as CSV'],
  [/^(RD[XA]\d\n|X\n\0\0\0)/, 'an R data file. Save its table as CSV, with write.csv'],
  [/^\xff\xe0.o5[mc]2/s, `an o5m file. ${BY_OSMIUM}`],
  [/^PMTiles/, 'a set of map tiles, which hold simplified shapes. Use the data that they were made from'],
  [/^(II\*\0|MM\0\*|\x89PNG|\xff\xd8\xff)/, 'an image or a raster, not a list of records'],
  [/^%PDF/, 'a PDF, not data'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file itself. Run git lfs pull'],
];

/** By the start of their text. */
export const UNREAD_TEXTS: Entry[] = [
  [/^\{[^[]*"type"\s*:\s*"Topology"/, `TopoJSON. ${BY_GDAL}`],
  [
    /^\{\s*"[^"]*"\s*:\s*\{\s*"\d+"\s*:\s*[^\s{[]|^\{\s*"columns"\s*:\s*\[\s*"[^\]]*\]\s*,\s*"(index|data)"/,
    'JSON as pandas writes it by columns. Write it with to_json(orient="records")',
  ],
  [/^[nwr]\d+ v\d+ d[VD] /, `OpenStreetMap OPL. ${BY_OSMIUM}`],
  [/^(!table\s+!version|version \d{3,4}\s+charset)/i, `a MapInfo file. ${BY_GDAL}`],
  [/^(GEOG|PROJ)CS\[/, 'the projection of a shapefile. Name the .shp beside it'],
];

/** By the name of the root element, without its prefix. */
export const UNREAD_XML: Entry[] = [
  [/^html$/i, 'a web page, not data. Use the link to the raw file'],
  [/^FeatureCollection$/, `GML. ${BY_GDAL}`],
  [
    /^graphml$/,
    'GraphML. Save its edges in Python: osmnx.graph_to_gdfs(osmnx.load_graphml(FILE), nodes=False).to_csv("edges.csv")',
  ],
  [
    /^osmChange$/,
    'a list of changes to OpenStreetMap, not a map. Apply it: osmium apply-changes MAP FILE -o out.osm.pbf',
  ],
  [/^Workbook$/, 'an Excel 2003 XML workbook. Save it as .xlsx or CSV'],
  [/ExceptionReport$|^Error$/, "a server's error message, not data. Check the link"],
];

/** By the path of a file within a zip archive. */
export const UNREAD_ARCHIVES: Entry[] = [
  [/^content\.xml$/, 'an OpenDocument file. Save it as .xlsx or CSV'],
  [/^Index\/Document\.iwa$/, 'an Apple Numbers file. Export it as .xlsx or CSV'],
  [/^xl\/workbook\.bin$/, 'a binary Excel workbook. Save it as .xlsx or CSV'],
  [/^word\/document\.xml$/, 'a Word document, not data'],
  [/\.gdbtable$/, `an Esri file geodatabase. ${BY_GDAL} LAYER`],
];

export const adviceFor = (entries: Entry[], text: string): string | undefined =>
  entries.find(([sign]) => sign.test(text))?.[1];
