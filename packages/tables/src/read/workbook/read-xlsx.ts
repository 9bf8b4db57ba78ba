import { lazy } from '@undula/linalg-core/internal/results';
import { checkLimit } from '../limits.js';
import type { RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import type { Archive } from '../zip/open-zip.js';
import { type DateSystem, numberFormat, type NumberFormat } from './number-format.js';
import { readSheet, type Sheet } from './read-sheet.js';
import { readWorksheet } from './read-worksheet.js';
import { RichText } from './rich-text.js';
import { scanXml } from './scan-xml.js';
import type { SheetGrid } from './sheet-grid.js';

interface Link {
  readonly id: string | undefined;
  readonly type: string;
  readonly path: string;
}

/** Reads one sheet of an xlsx workbook. Its parts are found by their links, not by their paths. */
export function readXlsx(archive: Archive, settings: Settings): RawTable {
  const parts = new Map([...archive].map(([path, read]) => [resolve('', path), read]));
  const part = (path: string) => {
    const read = parts.get(path);
    if (!read) throw new RangeError('A part is absent.');
    return read();
  };
  const readPartLinks = (path: string) => {
    const list = parts.get(path.replace(/[^/]*$/, '_rels/$&.rels'));
    return list ? readLinks(list(), path) : [];
  };
  const main =
    readPartLinks('').find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const links = readPartLinks(main);
  const shared = (kind: string) =>
    parts.get(links.find(({ type }) => type === kind)?.path ?? resolve(main, `${kind}.xml`))?.();

  let system: DateSystem = '1900';
  let isStale = false;
  const strings = lazy(() => readStrings(shared('sharedStrings')));
  const formats = lazy(() => readFormats(shared('styles'), system));
  const byId = new Map(links.map((link) => [link.id, link]));
  const sheets: Sheet[] = [];
  scanXml(part(main), {
    open(name, attribute) {
      if (name === 'fileVersion' && attribute('appName') === 'Calc') system = 'calc';
      if (name === 'workbookPr' && /^\s*(1|true|on)\s*$/i.test(attribute('date1904') ?? ''))
        system = '1904';
      if (name === 'calcPr') isStale = /^(1|true)$/.test(attribute('fullCalcOnLoad') ?? '');
      if (name !== 'sheet') return;
      const link = byId.get(attribute('id'));
      const read = () => {
        const path = link?.path ?? '';
        const grid = readWorksheet(part(path), strings(), formats(), isStale);
        for (const table of readPartLinks(path).filter(({ type }) => type === 'table'))
          markTotals(parts.get(table.path)?.() ?? new Uint8Array(), grid);
        return grid;
      };
      sheets.push({
        name: attribute('name') ?? '',
        hidden: /hidden/i.test(attribute('state') ?? ''),
        read: !link || link.type === 'worksheet' ? read : undefined,
      });
    },
  });
  return readSheet(sheets, settings);
}

/** Paths in a package ignore case, and are relative to the part that gives them. */
function resolve(from: string, target: string): string {
  return new URL(target.replaceAll('\\', '/'), `file:///${from}`).pathname.slice(1).toLowerCase();
}

function readLinks(xml: Uint8Array, from: string): Link[] {
  const links: Link[] = [];
  scanXml(xml, {
    open(name, attribute) {
      if (name !== 'Relationship' || attribute('TargetMode') === 'External') return;
      const type = attribute('Type')?.split('/').at(-1) ?? '';
      links.push({ id: attribute('Id'), type, path: resolve(from, attribute('Target') ?? '') });
    },
  });
  return links;
}

/** A table within a sheet says whether its last row holds totals. */
function markTotals(xml: Uint8Array, grid: SheetGrid): void {
  scanXml(xml, {
    open(name, attribute) {
      if (name === 'table' && Number(attribute('totalsRowCount')) > 0)
        grid.totals.push(Number(/\d+$/.exec(attribute('ref') ?? '')?.[0]));
    },
  });
}

function readStrings(xml: Uint8Array = new Uint8Array()): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  scanXml(xml, {
    open: (name) => rich.open(name),
    text: (text) => rich.add(text),
    close(name) {
      rich.close(name);
      if (name === 'si') checkLimit('cells', strings.push(rich.take()));
    },
  });
  return strings;
}

/** The number format of each cell style. */
function readFormats(xml: Uint8Array | undefined, system: DateSystem): NumberFormat[] {
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  let list = '';
  scanXml(xml ?? new Uint8Array(), {
    open(name, attribute) {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) list = name;
      if (name === 'numFmt' && list === 'numFmts')
        codes.set(Number(attribute('numFmtId')), attribute('formatCode'));
      if (name === 'xf' && list === 'cellXfs') ids.push(Number(attribute('numFmtId') ?? 0));
    },
  });
  const formats = new Map(
    [...new Set(ids)].map((id) => [id, numberFormat(codes.get(id) ?? id, system)]),
  );
  return ids.map((id) => formats.get(id) as NumberFormat);
}
