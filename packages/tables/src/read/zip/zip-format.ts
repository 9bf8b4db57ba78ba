import { unsupported } from '../file-errors.js';
import type { Archive } from './open-zip.js';

/** The kind of workbook that an archive is, or nothing if it is a plain archive of files. */
export function zipFormat(archive: Archive): 'xlsx' | 'ods' | undefined {
  const has = (path: RegExp) => [...archive.keys()].some((name) => path.test(name));
  const other = [
    { path: /^xl\/workbook\.bin$/i, kind: 'an xlsb workbook' },
    { path: /^(word|ppt)\/.*\.xml$/, kind: 'a Word or PowerPoint document' },
    { path: /^Index\/Document\.iwa$/, kind: 'a Numbers or Pages document' },
  ].find(({ path }) => has(path));
  if (other) throw unsupported(`The file is ${other.kind}`, 'Save the table as xlsx or CSV');
  if (has(/^\/?(xl\/workbook\.xml|_rels\/\.rels)$/i)) return 'xlsx';
  return archive.has('content.xml') && has(/^(mimetype|META-INF\/manifest\.xml)$/)
    ? 'ods'
    : undefined;
}
