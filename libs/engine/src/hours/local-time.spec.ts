import { LocalTime } from './local-time';

describe('LocalTime', () => {
  it.each([
    ['Asia/Shanghai', '2026-05-06T09:00', '2026-05-06T09:00:00+08:00', '2026-05-06T10:00:00+08:00'],
    ['Asia/Kathmandu', '2026-05-06T00:00:00Z', '2026-05-06T05:45:00+05:45', '2026-05-06T06:45:00+05:45'],
    ['UTC', '2026-12-31T23:30', '2026-12-31T23:30:00+00:00', '2027-01-01T00:30:00+00:00'],
    ['Europe/Rome', '2026-03-29T01:30', '2026-03-29T01:30:00+01:00', '2026-03-29T03:30:00+02:00'],
    ['Europe/Rome', '2026-03-29T02:30', '2026-03-29T03:30:00+02:00', '2026-03-29T04:30:00+02:00'],
    ['Europe/Rome', '2026-10-25T02:30', '2026-10-25T02:30:00+02:00', '2026-10-25T02:30:00+01:00'],
    ['Europe/Rome', '2026-10-25T02:30+01:00', '2026-10-25T02:30:00+01:00', '2026-10-25T03:30:00+01:00'],
  ])('in %s, %s is %s and an hour later %s', (zone, departAt, depart, later) => {
    const time = new LocalTime(zone, departAt, 0);
    expect([time.format(0), time.format(3600)]).toEqual([depart, later]);
  });

  it('moves to the weekend curve at local midnight', () => {
    const time = new LocalTime('Asia/Shanghai', '2026-05-08T23:30', 0);
    expect([0, 1800].map((seconds) => time.curveHourAt(time.departMs / 1000 + seconds, [6, 7]))).toEqual([
      23, 24,
    ]);
  });
});
