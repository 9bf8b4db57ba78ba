import { expectError } from '#test/expect';
import { readTable } from '@undula/tables';
import { strToU8, zipSync } from 'fflate';
import { readFileSync } from 'node:fs';

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** Awaits a promise, which must fail with our own error of this code and a matching message. */
export async function expectRejection(promise, code, message) {
  const error = await promise.catch((thrown) => thrown);
  return expectError(
    () => {
      throw error;
    },
    code,
    message,
  );
}

export async function readWithWarnings(input, options = {}) {
  const table = await readTable(input, options);
  return { table, warnings: table.notices.join('\n') };
}

/** The XML of rows. A cell is text, a number, a boolean, null, `{ date: serial }` or `{ error }`. */
export function sheetXml(rows) {
  const cellXml = (cell, r) => {
    if (cell === null) return '';
    if (typeof cell === 'string') return `<c r="${r}" t="inlineStr"><is><t>${cell}</t></is></c>`;
    if (typeof cell === 'boolean') return `<c r="${r}" t="b"><v>${Number(cell)}</v></c>`;
    if (cell.error) return `<c r="${r}" t="e"><v>${cell.error}</v></c>`;
    return `<c r="${r}"${cell.date ? ' s="1"' : ''}><v>${cell.date ?? cell}</v></c>`;
  };
  const cells = (row, i) => row.map((cell, j) => cellXml(cell, 'ABCDEF'[j] + (i + 1))).join('');
  return rows.map((row, i) => `<row r="${i + 1}">${cells(row, i)}</row>`).join('');
}

/** An xlsx file from each sheet's name and its rows, or their XML. */
export function workbook(sheets, { level = 6, properties = '' } = {}) {
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const each = (write) =>
    Object.keys(sheets)
      .map((name, i) => write(name, i + 1))
      .join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${office}"><workbookPr ${properties}/><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, n) => `<Relationship Id="rId${n}" Type="${office}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
  };
  Object.values(sheets).forEach((rows, i) => {
    const xml = typeof rows === 'string' ? rows : sheetXml(rows);
    parts[`xl/worksheets/sheet${i + 1}.xml`] =
      `<worksheet><sheetData>${xml}</sheetData></worksheet>`;
  });
  const files = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { level, mtime: '2000-01-01' });
}

/** A zip archive from each file's path and its text or bytes. */
export function zip(files, options = {}) {
  const entries = Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]);
  return zipSync(Object.fromEntries(entries), { mtime: '2000-01-01', ...options });
}

/** An ods file from the XML of its rows. */
export const ods = (rows) =>
  zip({ mimetype: '', 'content.xml': `<table name="data">${rows}</table>` });
