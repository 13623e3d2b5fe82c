import { z } from 'zod';
import { configSchema } from '../../dist/harness/config/schema.js';
import { code, page, plain, table } from './markdown.mjs';

const TYPE_NAMES = { string: 'text', integer: 'whole number', boolean: '`true`, `false`' };

export function configPage() {
  return page(
    'Config',
    'The keys of the YAML file that [`bmcbench run`](../guide/run-a-benchmark.md) reads. Flags win over it, paths count from its folder,\nand a fault is reported with its line. `bmcbench init --schema` prints the same as a JSON schema, for editors.',
    sections(z.toJSONSchema(configSchema, { io: 'input', unrepresentable: 'any' })),
  );
}

/** A table for each map of keys, outermost first. One that several keys share is described once. */
function sections(root) {
  const maps = new Map([[JSON.stringify(root.properties), { path: '', properties: root.properties }]]);
  const typeOf = (schema, path) => {
    if (schema.anyOf) return [...new Set(schema.anyOf.map((one) => typeOf(one, path)))].join(' or ');
    if (schema.enum) return schema.enum.map(code).join(', ');
    if (schema.items) return `list of ${typeOf(schema.items, path)}`;
    if (!schema.properties)
      return schema.type === 'object'
        ? 'map'
        : [schema.type]
            .flat()
            .map((type) => TYPE_NAMES[type] ?? type)
            .join(' or ');
    const key = JSON.stringify(schema.properties);
    if (!maps.has(key)) maps.set(key, { path, properties: schema.properties });
    return `[keys](#${maps.get(key).path.replaceAll('.', '').toLowerCase()})`;
  };
  const parts = [];
  // The loop also visits the maps that it finds on its way.
  for (const { path, properties } of maps.values()) {
    const rows = Object.entries(properties).map(([key, schema]) => [
      code(key),
      typeOf(schema, path ? `${path}.${key}` : key).replace(/^(.*) or list of \1$/, '$1, or a list'),
      [schema.default ?? []].flat().map(code).join(', '),
      plain(schema.description),
    ]);
    parts.push(path && `## ${path}`, table(['Key', 'Takes', 'Default', 'Meaning'], rows));
  }
  return parts;
}
