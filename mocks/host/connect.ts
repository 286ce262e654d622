import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  Kysely,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
} from 'kysely'
import type { Store } from '../../src/api/index.ts'
import type { DatabaseFile } from './database-file.ts'

/** The file has one connection, which is lent to one borrower at a time. */
function driverFor(file: DatabaseFile): Driver {
  const connection: DatabaseConnection = {
    // Kysely types the rows from the statement.
    executeQuery: <Row>({ sql, parameters }: CompiledQuery) =>
      file.run(sql, parameters) as Promise<QueryResult<Row>>,
    streamQuery(): never {
      throw new Error('Rows are read a page at a time here, never as a stream.')
    },
  }
  const run = (sql: string) => async (): Promise<void> => {
    await connection.executeQuery(CompiledQuery.raw(sql))
  }
  let returned = Promise.resolve()
  const returns: (() => void)[] = []

  return {
    init: () => Promise.resolve(),
    async acquireConnection(): Promise<DatabaseConnection> {
      const earlier = returned
      returned = new Promise((resolve) => returns.push(resolve))
      await earlier
      return connection
    },
    releaseConnection: async () => returns.shift()?.(),
    beginTransaction: run('begin'),
    commitTransaction: run('commit'),
    rollbackTransaction: run('rollback'),
    destroy: () => Promise.resolve(),
  }
}

/** Kysely's own dialect for SQLite needs each answer at once, which a worker cannot give. */
export function connect(file: DatabaseFile): Store['db'] {
  return new Kysely({
    dialect: {
      createDriver: () => driverFor(file),
      createAdapter: () => new SqliteAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (db) => new SqliteIntrospector(db),
    },
  })
}
