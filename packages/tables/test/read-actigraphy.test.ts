import { readActigraphy, readTable } from '@undula/tables';
import { expect, test } from 'vitest';

const awd = (time, code, ...lines) =>
  ['A', '02-Mar-2024', time, code, '35', 'V1', 'F', ...lines].join('\r\n');
const actiware = (title, header, ...rows) =>
  [
    `"${title} (Version 05.00 )"`,
    '"----- Marker -----"',
    '"1","03/02/2024","21:00:00","Marker!"',
    '"----- Epochs -----"',
    '',
    header,
    '',
    ...rows,
  ].join('\n');
const actigraph = (...rows) =>
  [
    '------------ Data File Created By ActiGraph GT3X+ ActiLife v6.13.3 date format M/d/yyyy Filter Normal -----------',
    'Start Time 23:59:00',
    'Start Date 3/2/2024',
    'Epoch Period (hh:mm:ss) 00:01:00',
    '-'.repeat(50),
    ...rows,
  ].join('\n');

test.for([
  ['AWD', awd('23:59', ' 4 ', '5', '0 M', '7'), 60],
  ['AWD with light', awd('11:59:00 PM ', 'C1', '5 , 0.00', '0 , 1.50 M', '7 , 3'), 5],
  [
    'Actiware with the month first',
    actiware(
      'Actiware Export File',
      '"Line","Date","Time","Activity","Marker",',
      '"1","3/2/2024","11:59:00 PM","5","0",',
      '"2","3/3/2024","12:00:00 AM","0","1",',
      '"3","3/3/2024","12:01:00 AM","7","0",',
    ),
    60,
  ],
  [
    'Actiware in German, with an off-wrist flag',
    actiware(
      'Actiware-Exportdatei',
      'Zeile;Datum;Zeit;Status;Aktivität;Licht',
      '1;02.03.2024;23:59:00;0;5;1,5',
      '2;03.03.2024;00:00:00;0;0;kZ',
      '3;03.03.2024;00:01:00;0;7;2',
    ),
    60,
  ],
  ['ActiLife without names', actigraph('5,1,1', '0,2,2', '7,3,3'), 60],
  [
    'ActiLife with names',
    actigraph(
      'Date,Time,Axis1',
      '3/2/2024,23:59:00,5',
      '3/3/2024,00:00:00,0',
      '3/3/2024,00:01:00,7',
    ),
    60,
  ],
  [
    'MotionWatch',
    '<motionfile><name>=StartTime</name><content>2024-03-02 23:59:00</content><channel><name>motion</name><epoch>30</epoch><offset>0</offset><data encoding="text">5,0,\n7,</data></channel>',
    30,
  ],
  [
    'ActTrust',
    '+---+ Condor Instruments Report +---+\nINTERVAL : 60\n+------+\nDATE/TIME;MS;PIM;PIMn\n02/03/2024 23:59:00;0;5;1\n03/03/2024 00:00:00;0;0;0\n03/03/2024 00:01:00;0;7;1',
    60,
  ],
  [
    'a table',
    'date,time,lux,activity\n2024-03-02,23:59,1,5\n2024-03-03,00:00,2,0\n2024-03-03,00:01,3,7',
    60,
  ],
])('reads %s', async ([, text, epoch]) => {
  const { counts, ...rest } = await readActigraphy(text);
  expect([...counts]).toEqual([5, 0, 7]);
  expect(rest).toMatchObject({ epoch, start: '2024-03-02T23:59:00', warnings: [] });
});

test('absent rows and those off the wrist are missing', async () => {
  const { counts, epoch, start } = await readActigraphy(
    'hour,offwrist,steps\n6,0,1\n6.5,1,0\n7,0,3\n8,0,4',
  );
  expect([[...counts], epoch, start]).toEqual([[1, NaN, 3, NaN, 4], 1800, '06:00:00']);
});

test('an export is a table too', async () => {
  expect(await readTable(awd('09:30', '4', '5', '7'))).toEqual({
    time: [expect.stringMatching(/^2024-03-02T09:30/), expect.stringMatching(/^2024-03-02T09:31/)],
    activity: [5, 7],
  });
});

test.for([
  [awd('09:30', '4', '5', 'oops'), 'Line 9'],
  [awd('09:30', '0', '5'), 'length of an epoch'],
  [actiware('Actiware Export File', '"Line","Date"'), 'no epochs'],
  ['activity\n1\n5\n2', 'no column of times'],
  ['time,a,b\n09:00,1,2\n09:01,3,4', 'which column'],
  ['subject,time,activity\na,09:00,1\na,09:01,2\nb,09:00,3\nb,09:01,4', '2 subjects'],
])('refuses case %#', async ([text, words]) => {
  await expect(readActigraphy(text)).rejects.toThrow(words);
});
