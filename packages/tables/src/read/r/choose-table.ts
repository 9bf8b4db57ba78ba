import { chooseObject } from '../choose-object.js';
import type { Settings } from '../read-options.js';
import { attribute, type RObject, TYPE } from './r-object.js';
import { isTable } from './to-columns.js';

/** Chooses among a file's objects, and the tables in those that are lists. */
export function chooseTable(objects: ReadonlyMap<string, RObject>, settings: Settings): RObject {
  const { object } = settings;
  const named = object === undefined ? undefined : objects.get(object);
  if (named && !isList(named)) return named;
  // A workspace's own tables come before those within its lists, such as a fitted model's.
  if (object === undefined && [...objects.values()].some(isTable)) {
    return chooseObject(objects, isTable, settings);
  }
  const found = new Map<string, RObject>();
  const add = (path: string, item: RObject) => {
    if (!isList(item)) return void found.set(path, item);
    const names = attribute(item, 'names');
    item.items?.forEach((inner, i) => {
      const name = String(names[i] ?? '') || String(i + 1);
      add(path === '' ? name : `${path}$${name}`, inner);
    });
  };
  for (const [name, item] of objects) if (!named || item === named) add(name, item);
  const endings = [...found.keys()].filter((path) => path.endsWith(`$${object}`));
  const path = named
    ? undefined
    : !found.has(object ?? '') && endings.length === 1
      ? endings[0]
      : object;
  // A title or a date beside a table is no rival to it.
  const isLong = (item: RObject) => isTable(item) && item.values?.length !== 1;
  return chooseObject(found, isLong, { ...settings, object: path });
}

const isList = (object: RObject) => object.type === TYPE.list && !isTable(object);
