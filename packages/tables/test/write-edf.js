// EDF files, written field by field as the specification lists them.
const pad = (value, width) => String(value).padEnd(width);

/** A signal has a `name`, a `unit`, its `perRecord` and its digital `samples`. `notes` is each record's annotations. */
export function writeEdf(
  signals,
  { seconds = 1, notes, kind = notes ? 'EDF+C' : '', bytes = 2, announced } = {},
) {
  const records = signals[0].samples.length / signals[0].perRecord;
  const all = [...signals, ...(notes ? [{ name: 'EDF Annotations', perRecord: 30 }] : [])];
  const each = (width, field) => all.map((one) => pad(field(one) ?? '', width)).join('');
  const header = [
    bytes === 3 ? '\xFFBIOSEMI' : pad(0, 8),
    pad('X X X X', 160),
    '01.01.2000.00.00',
    pad(256 * (all.length + 1), 8),
    pad(kind, 44),
    pad(announced ?? records, 8),
    pad(seconds, 8),
    pad(all.length, 4),
    each(16, ({ name }) => name),
    each(80, () => ''),
    each(8, ({ unit }) => unit),
    ...[-1, 1, -1000, 1000].map((usual, k) => each(8, ({ limits }) => limits?.[k] ?? usual)),
    each(80, () => ''),
    each(8, ({ perRecord }) => perRecord),
    each(32, () => ''),
  ].join('');
  const parts = [Buffer.from(header, 'latin1')];
  for (let record = 0; record < records; record++)
    for (const { samples, perRecord } of all) {
      const part = Buffer.alloc(perRecord * bytes);
      if (!samples) part.write(notes[record]);
      for (let i = 0; samples && i < perRecord; i++)
        part.writeIntLE(Math.round(samples[record * perRecord + i]), i * bytes, bytes);
      parts.push(part);
    }
  return Buffer.concat(parts);
}
