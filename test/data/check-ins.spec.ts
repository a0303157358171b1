import { checkInKey } from '@byway/contracts';
import type { DataSources } from '@byway/ingest';
import { DateCell, importCheckIns, toXlsx } from './files';

async function timesOf(cells: string[], sources?: Partial<DataSources>, header = 'at') {
  const content = [`user_id\tpoi_id\t${header}`, ...cells.map((cell, i) => `u${i}\t1\t${cell}`)].join('\n');
  return (await importCheckIns(content, sources)).checkIns.map(({ at }) => at?.toISOString());
}

describe('times', () => {
  it.each([
    '2024-01-31T09:30:00Z',
    '2024-01-31T17:30:00+08:00',
    '2024-01-31 04:30:00.000-0500',
    '2024-01-31 09:30:00 UTC',
    '2024-01-31T15:00+05:30',
    '2024-01-31 17:30',
    '2024/1/31 17:30:00',
    '2024年1月31日 下午5:30',
    '2024年01月31日17时30分',
    '20240131173000',
    '31.01.2024 17:30',
    '1/31/2024 5:30 PM',
    '31 Jan 2024 17:30',
    '31-Jan-2024 17:30',
    'January 31st, 2024 at 5:30 p.m.',
    'Wed Jan 31 09:30:00 +0000 2024',
    'Wed, 31 Jan 2024 09:30:00 GMT',
    '1706693400',
    '1706693400000',
    '45322.7291666667',
  ])("%s is read, in the region's zone unless it gives another", async (cell) => {
    expect(await timesOf([cell])).toEqual(['2024-01-31T09:30:00.000Z']);
  });

  it('are UTC in a column that says so', async () => {
    expect(await timesOf(['2024-01-31 09:30'], {}, 'UTC time')).toEqual(['2024-01-31T09:30:00.000Z']);
  });

  it('may have their date and time of day in two columns', async () => {
    expect(await timesOf(['2024-01-31\t17:30'], {}, 'date\ttime')).toEqual(['2024-01-31T09:30:00.000Z']);
  });

  it('follow clock changes', async () => {
    const cells = ['2024-03-30 12:00', '2024-03-31 01:30', '2024-03-31 03:30', '2024-07-01 12:00 AM'];
    expect((await timesOf(cells, { timeZone: 'Europe/Rome' })).map((time) => time?.slice(5, 16))).toEqual([
      '03-30T11:00',
      '03-31T00:30',
      '03-31T01:30',
      '06-30T22:00',
    ]);
  });

  it('in a workbook are local', async () => {
    const workbook = toXlsx({
      Visits: [
        ['user_id', 'poi_id', 'at'],
        ['u', 1, new DateCell(45322.7291666667)],
      ],
    });
    expect((await importCheckIns(workbook)).checkIns[0].at).toEqual(new Date('2024-01-31T09:30Z'));
  });

  it('that do not exist are skipped', async () => {
    const cells = ['2024-01-31', '2023-02-29', '2024-01-31 25:00', 'yesterday', '12', '2024-01-31 09:30 EST'];
    expect(await timesOf(cells)).toHaveLength(1);
  });
});

describe('day and month are never guessed', () => {
  const UTC = { timeZone: 'UTC' };

  it('but follow from one date that allows only one order, however late it comes', async () => {
    const early = Array<string>(5000).fill('03/04/2024');
    expect((await timesOf([...early, '25/04/2024'], UTC))[0]).toMatch(/^2024-04-03/);
    expect((await timesOf([...early, '04/25/2024'], UTC))[0]).toMatch(/^2024-03-04/);
  });

  it.each([
    [['03/04/2024', '01.02.2024'], /no date shows.*row 2: "03\/04\/2024".*--date-order/],
    [['25/04/2024', '04/25/2024'], /some dates put the day first.*--date-order/],
    [['24/01/31'], /short year.*--date-order/],
  ])('so %j is refused', async (cells, message) => {
    await expect(timesOf(cells)).rejects.toThrow(message);
  });

  it.each([
    ['dmy', '2005-04-03'],
    ['mdy', '2005-03-04'],
    ['ymd', '2003-04-05'],
  ] as const)('and --date-order %s settles it', async (dateOrder, date) => {
    expect(await timesOf(['03/04/05'], { ...UTC, dateOrder })).toEqual([`${date}T00:00:00.000Z`]);
  });
});

describe('a check-in counts once', () => {
  const content = [
    'id,user_id,poi_id,at,count',
    'c1,ann,1,,',
    'c1,ann,1,,',
    ',ann,1,2024-01-31T09:30:00Z,',
    ',ann,1,1706693400,',
    ',bo,2,,',
    ',bo,2,,4',
    ',bo,9,,',
    ',bo,1,,0',
  ].join('\n');

  it('by id, else by user, sight and time; rows with neither add up', async () => {
    const { checkIns, report, total } = await importCheckIns(content);
    expect(checkIns.map(({ key, count }) => [key, count])).toEqual([
      [checkInKey({ id: 'c1' }), 1],
      [checkInKey({ userId: 'ann', poiId: '1', at: new Date('2024-01-31T09:30Z') }), 1],
      ['["bo","2"]', 5],
    ]);
    expect(total).toBe(7);
    expect(report).toMatchObject({
      read: 8,
      merged: 3,
      skips: [{ examples: ['row 8: "9"'] }, { examples: ['row 9: "0"'] }],
    });
  });

  it('and has the same key when the file is imported again in another order', async () => {
    const [header, ...rows] = content.split('\n');
    const [first, again] = await Promise.all(
      [content, [header, ...rows.toReversed()].join('\n')].map((text) => importCheckIns(text)),
    );
    expect(again.checkIns.toReversed()).toEqual(first.checkIns);
  });
});

it('takes sights from check-ins that carry their venue', async () => {
  const content = [
    'user,venue_id,venue_name,category,lat,lng',
    'ann,v1,Bell Tower,Monument,34.2,108.9',
    'bo,v1,Bell Tower,Plaza,34.2,108.9',
    'cy,v1,Bell Twr,Monument,,',
    'di,v1,Bell Tower,Monument,34.3,108.9',
    'ed,v2,Lost,Park,,',
  ].join('\n');
  const { sights, checkIns, report } = await importCheckIns(content, { pois: undefined });
  expect(sights).toEqual([
    {
      id: 'v1',
      name: 'Bell Tower',
      kind: 'monument',
      types: ['Monument'],
      location: { lat: 34.2, lon: 108.9 },
    },
  ]);
  expect(checkIns).toHaveLength(4);
  expect(report.skips).toMatchObject([{ examples: ['row 6: "v2"'] }]);
});

it('warns where a column of times may have gone unrecognised', async () => {
  const { report } = await importCheckIns('user_id,poi_id,Zeit\nann,1,2024-01-31');
  expect(report.warnings).toEqual([expect.stringContaining('--column check-ins.at=Zeit')]);
});

it('refuses check-ins of which none names a known sight', async () => {
  await expect(importCheckIns('user_id,poi_id\nann,x')).rejects.toThrow(
    /No row .* no sight has this poi_id \(row 2: "x"\)/,
  );
});
