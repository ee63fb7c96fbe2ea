// Writes the JSON schema of objsize.json from the table of its keys: `npm run schema`.

import { writeFileSync } from 'node:fs';
import { SETTINGS_KIND } from '../project/settings/keys.js';

const schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: 'objsize.json',
  ...SETTINGS_KIND.schema,
};
writeFileSync(
  new URL('../../docs/objsize.schema.json', import.meta.url),
  `${JSON.stringify(schema, null, 2)}\n`,
);
