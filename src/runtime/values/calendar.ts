// The Gregorian calendar, extended backwards through a year 0. Years here start in March, so that a leap day comes last.
import { floorMod } from "./micros.js";

export const DAYS_PER_400_YEARS = 146_097;
/** The days from 0000-03-01 to 1970-01-01. */
const EPOCH = 719_468;

export interface Civil {
  year: number;
  month: number;
  day: number;
}

const civil: Civil = { year: 0, month: 0, day: 0 };

function daysBeforeYear(yearOfCycle: number): number {
  return 365 * yearOfCycle + (yearOfCycle >> 2) - ((yearOfCycle / 100) | 0);
}

function daysBeforeMonth(monthsFromMarch: number): number {
  return ((153 * monthsFromMarch + 2) / 5) | 0;
}

/** The days from 1970-01-01 to a date. Months and days count from 1. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const cycle = Math.floor(marchYear / 400);
  const dayOfYear = daysBeforeMonth(month > 2 ? month - 3 : month + 9) + day - 1;
  return cycle * DAYS_PER_400_YEARS + daysBeforeYear((marchYear - 400 * cycle) | 0) + dayOfYear - EPOCH;
}

/** The dates from 1970 to 2059 that have been worked out, each packed into a number that is not zero. */
const remembered = /* @__PURE__ */ new Int32Array(2 ** 15);

/** A date's year, month and day in one number, with nine bits below the year and five below the month. Otherwise zero. */
export function rememberedDate(days: number): number {
  return days >= 0 && days < remembered.length ? remembered[days] : 0;
}

/** The fields of a date, in one shared object that the next call overwrites. */
export function civilFromDays(days: number): Readonly<Civil> {
  const packed = rememberedDate(days);
  if (packed === 0) {
    workOutCivil(days);
    if (days >= 0 && days < remembered.length) remembered[days] = (civil.year << 9) | (civil.month << 5) | civil.day;
  } else {
    civil.year = packed >> 9;
    civil.month = (packed >> 5) & 15;
    civil.day = packed & 31;
  }
  return civil;
}

function workOutCivil(days: number): Readonly<Civil> {
  const cycle = Math.floor((days + EPOCH) / DAYS_PER_400_YEARS);
  const dayOfCycle = (days + EPOCH - cycle * DAYS_PER_400_YEARS) | 0;
  const leapDays = ((dayOfCycle / 1460) | 0) - ((dayOfCycle / 36_524) | 0) + ((dayOfCycle / 146_096) | 0);
  const yearOfCycle = ((dayOfCycle - leapDays) / 365) | 0;
  const dayOfYear = dayOfCycle - daysBeforeYear(yearOfCycle);
  const monthsFromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  civil.year = (400 * cycle + yearOfCycle + (monthsFromMarch < 10 ? 0 : 1)) | 0;
  civil.month = monthsFromMarch < 10 ? monthsFromMarch + 3 : monthsFromMarch - 9;
  civil.day = dayOfYear - daysBeforeMonth(monthsFromMarch) + 1;
  return civil;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** Like `daysFromCivil`, but undefined for a date that does not exist or does not fit in 32 bits. */
export function tryDaysFromCivil(year: number, month: number, day: number): number | undefined {
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return undefined;
  const days = daysFromCivil(year, month, day);
  return (days | 0) === days ? days | 0 : undefined;
}

/** From 0 for Monday to 6 for Sunday. */
export function weekday(days: number): number {
  return floorMod(days + 3, 7);
}

/** From 1 for the first of January. */
export function dayOfYear(days: number): number {
  return days - daysFromCivil(civilFromDays(days).year, 1, 1) + 1;
}
