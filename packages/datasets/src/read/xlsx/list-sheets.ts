interface Sheet {
  readonly name: string;
  /** From 1. */
  readonly position: number;
  readonly hidden: boolean;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** The sheets that `workbook.xml` lists. The parser names them only by reading them all. */
export function listSheets(workbook: string): Sheet[] {
  return (workbook.match(/<(\w+:)?sheet\s[^<]*/g) ?? []).map((tag, i) => ({
    name: decodeEntities(/\sname\s*=\s*(["'])(.*?)\1/.exec(tag)?.[2] ?? ''),
    position: i + 1,
    hidden: /\sstate\s*=\s*["'](hidden|veryHidden)/.test(tag),
  }));
}

function decodeEntities(text: string): string {
  return text.replace(
    /&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g,
    (_, code: string | undefined, name: string) =>
      code === undefined ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}
