// Publishes the schema of the current study format. Those of earlier versions stay as they are.
import { writeFileSync } from 'node:fs';
import { toJSONSchema } from 'zod/mini';
import { documentSchema, VERSION } from '../src/study/document';

const schema = toJSONSchema(documentSchema, { io: 'input', reused: 'ref' });
writeFileSync(`public/schemas/study-${VERSION}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);
