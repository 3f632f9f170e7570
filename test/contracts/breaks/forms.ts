/** What a `$ref` names in its document, with any keywords that stand beside the `$ref`. */
export function resolve(node, document) {
  if (!node?.$ref) return node;
  const { $ref, ...beside } = node;
  const steps = $ref.split('/').map((step) => decodeURIComponent(step).replaceAll('~1', '/').replaceAll('~0', '~'));
  const target = steps.slice(1).reduce((parent, step) => parent?.[step], document);
  if (steps[0] !== '#' || !target) throw new Error(`${$ref} names nothing in its document.`);
  return { ...resolve(target, document), ...beside };
}

const both = (a, b) => ({
  ...a,
  ...b,
  properties: { ...a.properties, ...b.properties },
  required: [...(a.required ?? []), ...(b.required ?? [])],
});

const typeOf = (value) => (value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value);

function alternativesOf(node, document) {
  const { anyOf, oneOf, allOf, const: only, ...schema } = resolve(node, document);
  if (only !== undefined) schema.enum = [only];
  const types = [schema.type ?? schema.enum?.map(typeOf) ?? []].flat();
  let forms = types.length > 0 ? [...new Set(types)].map((type) => ({ ...schema, type })) : [schema];
  for (const members of [anyOf, oneOf, ...(allOf ?? []).map((part) => [part])].filter(Boolean)) {
    const alternatives = members.flatMap((member) => alternativesOf(member, document));
    forms = forms.flatMap((form) => alternatives.map((alternative) => both(form, alternative)));
  }
  return forms;
}

/**
 * The forms that a value can take, each of one type, however the schema spells them: with `$ref`, `anyOf`, `oneOf`,
 * `allOf`, `const` or a list of types. The listed values of one type make one form.
 */
export function formsOf(node, document) {
  const forms = [];
  for (const form of alternativesOf(node, document)) {
    const listed = form.enum && forms.find((other) => other.enum && other.type === form.type);
    if (listed) listed.enum = [...listed.enum, ...form.enum];
    else forms.push({ type: 'any value', ...form });
  }
  return forms;
}
