import initSqlite, { type BindingSpec, type Database, type Sqlite3Static } from '@sqlite.org/sqlite-wasm'
import wasmUrl from '@sqlite.org/sqlite-wasm/sqlite3.wasm?url'
import { Kysely, type SqliteDatabase, SqliteDialect, type SqliteStatement } from 'kysely'
import { type Scratch, type Store, sqlite } from '../../src/api/index.ts'

/** A database in memory, which can be copied out and put back whole. Both wait for a transaction to end. */
export interface MemoryStore extends Store {
  copy(): Promise<Uint8Array>
  /** With no bytes, it is emptied. */
  replace(bytes?: Uint8Array): Promise<void>
}

type Instantiate = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => void

// The preview replaces `fetch`, and with its database in a worker, it needs SQLite here only at the first import.
const download = fetch

// Compiled from its bytes, because some file hosts do not know a .wasm file's type.
async function loadSqlite(): Promise<Sqlite3Static> {
  const code = await WebAssembly.compile(await (await download(wasmUrl)).arrayBuffer())
  const instantiate: Instantiate = (imports, done) => WebAssembly.instantiate(code, imports).then(done)
  // It would warn that the host lacks the headers for a kind of storage that the preview does not use.
  Object.assign(globalThis, { sqlite3ApiConfig: { warn: console.debug } })
  // Emscripten's hook for that. SQLite 3.51.1, the last whose package allows Node 20, assigns its own over it.
  return initSqlite(Object.defineProperty({}, 'instantiateWasm', { get: () => instantiate, set: () => {} }))
}

let loaded: Promise<Sqlite3Static> | undefined

function loadedSqlite(): Promise<Sqlite3Static> {
  loaded ??= loadSqlite()
  return loaded
}

function open({ oo1, capi, wasm }: Sqlite3Static, bytes?: Uint8Array): Database {
  const database = new oo1.DB(':memory:')
  if (bytes) {
    const { length } = bytes
    const flags = capi.SQLITE_DESERIALIZE_FREEONCLOSE | capi.SQLITE_DESERIALIZE_RESIZEABLE
    database.checkRc(
      capi.sqlite3_deserialize(database, 'main', wasm.allocFromTypedArray(bytes), length, length, flags),
    )
  }
  return database.exec('pragma foreign_keys = on')
}

/** The shape of better-sqlite3, which Kysely's dialect expects. Kysely runs each statement once. */
function prepare(database: Database, sql: string): SqliteStatement {
  const statement = database.prepare(sql)
  function* iterate(parameters: readonly unknown[]): Generator<unknown> {
    try {
      // Kysely does not type parameters; SQLite refuses those that it cannot bind.
      if (parameters.length > 0) statement.bind(parameters as BindingSpec)
      while (statement.step()) yield statement.get({})
    } finally {
      statement.finalize()
    }
  }
  return {
    reader: statement.columnCount > 0,
    iterate,
    all: (parameters) => [...iterate(parameters)],
    run(parameters): ReturnType<SqliteStatement['run']> {
      iterate(parameters).next()
      const lastInsertRowid = Number(database.selectValue('select last_insert_rowid()'))
      return { changes: database.changes(), lastInsertRowid }
    },
  }
}

/** An empty database on SQLite's WebAssembly build. */
export async function openMemoryStore(): Promise<MemoryStore> {
  const library = await loadedSqlite()
  let current = open(library)
  const database: SqliteDatabase = { prepare: (sql) => prepare(current, sql), close: () => current.close() }
  const db: Store['db'] = new Kysely({ dialect: new SqliteDialect({ database }) })
  return {
    db,
    dialect: sqlite,
    copy: () => db.connection().execute(async () => library.capi.sqlite3_js_db_export(current)),
    replace: (bytes) =>
      db.connection().execute(async () => {
        const previous = current
        current = open(library, bytes)
        previous.close()
      }),
  }
}

export async function openScratch(): Promise<Scratch> {
  const scratch = open(await loadedSqlite())
  const database: SqliteDatabase = { prepare: (sql) => prepare(scratch, sql), close: () => scratch.close() }
  return new Kysely({ dialect: new SqliteDialect({ database }) })
}
