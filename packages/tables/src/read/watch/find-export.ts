export type WatchExport = 'awd' | 'actiware' | 'actigraph' | 'motionware' | 'condor';

/** A name, a date, a time and the code of the epoch, then three more lines, and the first count. */
const AWD =
  /^[^\n]*\n *\d\d?[-/. ]\p{L}{3,}\.?[-/. ]\d{2,4} *\n *\d\d?:\d\d[^\n]*\n *[\da-f]{1,2} *\n(?:[^\n]*\n){3} *\d/iu;

/** Which activity watch's export a text is, from its start. */
export function findWatchExport(text: string): WatchExport | undefined {
  const head = text.slice(0, 600);
  const [title] = head.split('\n', 1);
  if (AWD.test(head)) return 'awd';
  if (/actiware.*\(.*\d/i.test(title)) return 'actiware';
  if (/^"?-+ Data .*ActiGraph/.test(title)) return 'actigraph';
  if (/^\+-+\+ Condor Instruments/.test(title)) return 'condor';
  return /^(<\?xml[^>]*>)?\s*<motionfile/.test(head) ? 'motionware' : undefined;
}
