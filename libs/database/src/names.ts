function remembering(convert: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => {
    let converted = known.get(name);
    if (converted === undefined) known.set(name, (converted = convert(name)));
    return converted;
  };
}

export const toSnakeCase = remembering((name) => name.replace(/(?<!^)[A-Z]/g, '_$&').toLowerCase());
export const toCamelCase = remembering((name) =>
  name.replace(/_([a-z\d])/g, (_, letter: string) => letter.toUpperCase()),
);
