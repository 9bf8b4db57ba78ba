const ELEMENT = 1;

/** Text for XML: markup becomes entities, and characters that XML forbids become a placeholder. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');
}

/** Well-formed XML, which the HTML rules of `outerHTML` do not give. */
export function serialize(node: Node): string {
  if (node.nodeType !== ELEMENT) return escapeMarkup(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const pairs = Array.from(attributes, ({ name, value }) => ` ${name}="${escapeMarkup(value)}"`);
  return `<${localName}${pairs.join('')}>${Array.from(childNodes, serialize).join('')}</${localName}>`;
}
