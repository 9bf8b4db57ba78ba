import { sum } from '@undula/linalg-core/internal/statistics';
import { DAY } from '../dates/gregorian.js';

/** The feasts whose dates move with the moon. */
export type Feast = 'Easter' | 'Orthodox Easter' | 'the lunar new year';

/** The Gregorian computus, in Meeus's form. */
function findEaster(year: number): number {
  const [golden, century, within] = [year % 19, Math.floor(year / 100), year % 100];
  const lunar = Math.floor((century - Math.floor((century + 8) / 25) + 1) / 3);
  const moon = (19 * golden + century - Math.floor(century / 4) - lunar + 15) % 30;
  const sunday = (32 + 2 * (century % 4) + 2 * Math.floor(within / 4) - moon - (within % 4)) % 7;
  const late = Math.floor((golden + 11 * moon + 22 * sunday) / 451);
  return Date.UTC(year, 2, 22 + moon + sunday - 7 * late) / DAY;
}

/** The Julian computus, on the Gregorian calendar. */
function findOrthodoxEaster(year: number): number {
  const moon = (19 * (year % 19) + 15) % 30;
  const sunday = (2 * (year % 4) + 4 * (year % 7) - moon + 34) % 7;
  const lag = Math.floor(year / 100) - Math.floor(year / 400) - 2;
  return Date.UTC(year, 2, 22 + moon + sunday + lag) / DAY;
}

const LUNATION = 29.530588861;
const CHINA = 8 / 24;

/** Days, and the multiples of the sun's anomaly, the moon's, and its argument of latitude whose sine they go with. */
const MOON_TERMS = [
  [-0.4072, 0, 1, 0],
  [0.17241, 1, 0, 0],
  [0.01608, 0, 2, 0],
  [0.01039, 0, 0, 2],
  [0.00739, -1, 1, 0],
  [-0.00514, 1, 1, 0],
  [0.00208, 2, 0, 0],
  [-0.00111, 0, 1, -2],
  [-0.00057, 0, 1, 2],
  [0.00056, 1, 2, 0],
  [-0.00042, 0, 3, 0],
  [0.00042, 1, 0, 2],
  [0.00038, 1, 0, -2],
  [-0.00024, -1, 2, 0],
];

/** The day in China of the kth new moon since that of January 2000, by Meeus's series, which is good to about two minutes. */
function findNewMoon(k: number): number {
  const angles = [
    2.5534 + 29.1053567 * k,
    201.5643 + 385.81693528 * k,
    160.7108 + 390.67050284 * k,
  ];
  const correction = sum(
    MOON_TERMS.map(
      ([days, ...multiples]) =>
        days * Math.sin((Math.PI / 180) * sum(multiples.map((each, i) => each * angles[i]))),
    ),
  );
  return Math.floor(10962.5969 + LUNATION * k + correction + CHINA);
}

/** The second new moon after the winter solstice, or the third where a leap month comes between. */
function findLunarNewYear(year: number): number {
  const solstice = Math.floor(11312.559 + 365.24274 * (year - 2001) + CHINA);
  let k = Math.floor((solstice - 10962) / LUNATION) - 1;
  while (findNewMoon(k) <= solstice) k++;
  const second = findNewMoon(k + 1);
  return second < Date.UTC(year, 0, 21) / DAY ? findNewMoon(k + 2) : second;
}

/** The day of a feast in a year, counted from 1970. */
export const findFeast = (feast: Feast, year: number): number =>
  feast === 'Easter'
    ? findEaster(year)
    : feast === 'Orthodox Easter'
      ? findOrthodoxEaster(year)
      : findLunarNewYear(year);
