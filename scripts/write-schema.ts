// Publishes the schema of the current study format. Those of earlier versions stay as they are.
import { writeFileSync } from 'node:fs';
import { toJSONSchema } from 'zod/mini';
import { documentSchema } from '../src/study/document';
import { VERSION } from '../src/study/version';

const schema = toJSONSchema(documentSchema, { io: 'input', reused: 'ref' });
writeFileSync(`public/schemas/study-${VERSION}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
