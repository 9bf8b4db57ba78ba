const OFFSET = /([-+−])(\d\d):(\d\d)(?::(\d\d))?$/;

/** How many milliseconds a zone's clocks are ahead of UTC at an instant, if the zone is known. */
export function offsetIn(timeZone: string): ((time: number) => number) | undefined {
  // Node 20 does not take an offset for a zone.
  if (OFFSET.exec(timeZone)?.index === 0) return () => toOffset(timeZone);
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
  return (time) => toOffset(format.format(time));
}

function toOffset(text: string): number {
  const offset = OFFSET.exec(text);
  if (!offset) return 0;
  const [, sign, hours, minutes, seconds = '0'] = offset;
  const ahead = (Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds);
  return (sign === '+' ? 1000 : -1000) * ahead;
}
