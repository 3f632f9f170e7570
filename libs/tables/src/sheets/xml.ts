import { decode, Parser } from 'saxen';

export type Attributes = Record<string, string | undefined>;

interface XmlVisitor {
  open?(name: string, attributes: () => Attributes, parent: string | undefined): void;
  text?(text: string, path: readonly string[]): void;
  close?(name: string): void;
}

const withoutPrefix = (name: string) => name.slice(name.indexOf(':') + 1);

function plainAttributes(attributes: Record<string, string>): Attributes {
  const plain: Attributes = {};
  for (const name in attributes) plain[withoutPrefix(name)] = decode(attributes[name]!);
  return plain;
}

/** Walks a document, with namespace prefixes left off. Throws when it is not well formed. */
export function walkXml(xml: string, visitor: XmlVisitor): void {
  const path: string[] = [];
  const parser = new Parser();
  parser.on('openTag', (tag, attributes) => {
    const name = withoutPrefix(tag);
    visitor.open?.(name, () => plainAttributes(attributes()), path.at(-1));
    path.push(name);
  });
  parser.on('text', (text) => visitor.text?.(decode(text), path));
  parser.on('closeTag', () => {
    const name = path.pop() ?? '';
    visitor.close?.(name);
  });
  parser.parse(xml);
}

/** The attributes of each element `name` that stands directly in `parent`. */
export function elementsOf(xml: string, parent: string, name: string): Attributes[] {
  const found: Attributes[] = [];
  walkXml(xml, {
    open(element, attributes, within) {
      if (element === name && within === parent) found.push(attributes());
    },
  });
  return found;
}
