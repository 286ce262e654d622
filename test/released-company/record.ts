// Makes test/stored/released-company with a build of version 0.1.0. It needs pg_dump and ROLEDESK_TEST_POSTGRES:
//   ROLEDESK_BIN=path/to/0.1.0/dist/server/roledesk.js npx tsx test/released-company/record.ts
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { roledesk } from '../built.ts'
import { createDatabase } from '../database.ts'
import { UNDO } from '../operations.ts'
import {
  type Answers,
  BELONGINGS,
  CUSTODIANS,
  EVENTS,
  type Event,
  LINK,
  ME,
  nodesOf,
  OWNER,
  PEOPLE,
  storedFile,
} from './answers.ts'
import { createStage } from './stage.ts'
import { liveThrough } from './story.ts'

const folder = mkdtempSync(join(tmpdir(), 'roledesk-'))
const stage = createStage(folder)
const store = (name: string, contents: string | Buffer) =>
  writeFileSync(storedFile(name), gzipSync(contents, { level: 9 }))

async function tryEachUndo(events: Event[], session: string) {
  const undos: Answers['undos'] = []
  const changes = new Map(events.flatMap(({ roleChange, at }) => (roleChange ? [[roleChange.id, at]] : [])))
  // The first made the owner an administrator, without which she could not read the outcome.
  for (const [id, at] of [...changes].slice(1)) {
    const location = join(folder, `undo-${id}.db`)
    copyFileSync(stage.db, location)
    await stage.serve({ location })
    const { errors } = await stage.request({ cookie: `roledesk_session=${session}` }, UNDO, { id })
    undos.push({
      id,
      label: stage.moments.find((moment) => moment.at === at)?.label ?? '',
      refusal: errors?.[0].extensions.code ?? null,
      people: errors ? null : nodesOf((await stage.read(PEOPLE)).users),
    })
  }
  return undos
}

/** Plain statements, without what only psql reads. */
async function dumpedByPostgres(backup: string) {
  const { location, remove } = await createDatabase('postgres')
  try {
    await roledesk('restore', backup, '--db', location)
    const dump = execFileSync('pg_dump', ['--no-owner', '--no-comments', '--rows-per-insert=500', location])
    return String(dump).replace(/^(--|\\).*\n/gm, '')
  } finally {
    await remove()
  }
}

try {
  const secrets = await liveThrough(stage)
  const session = await stage.sessionOf(OWNER)
  const { auditEvents } = await stage.read(EVENTS)
  const events = nodesOf<Event>(auditEvents).reverse()
  if (events.length !== auditEvents.totalCount) throw new Error('The log no longer fits on one page.')
  const answers = {
    moments: stage.moments,
    events,
    session,
    belongings: await stage.read(BELONGINGS),
    custodians: (await stage.read(CUSTODIANS)).previewRoleChange,
    tokens: await Promise.all(
      secrets.tokens.map(async (secret) => ({
        secret,
        answer: (await stage.request({ authorization: `Bearer ${secret}` }, ME)).data ?? null,
      })),
    ),
    links: await Promise.all(
      secrets.links.map(async (secret) => ({
        secret,
        answer: (await stage.request({}, LINK, { token: secret })).data,
      })),
    ),
  }
  await stage.stop()

  const backup = join(folder, 'company.backup')
  await stage.run('backup', backup)
  if (!String(gunzipSync(readFileSync(backup))).includes('"schemaVersion":4'))
    throw new Error('Set ROLEDESK_BIN to a build of version 0.1.0.')
  store('answers.json.gz', JSON.stringify({ ...answers, undos: await tryEachUndo(events, session) }))
  store('company.sqlite.gz', readFileSync(stage.db))
  store('company.postgres.sql.gz', await dumpedByPostgres(backup))
  copyFileSync(backup, storedFile('company.backup'))
} finally {
  await stage.stop()
  rmSync(folder, { recursive: true })
}
