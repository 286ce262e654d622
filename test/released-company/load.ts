import { readFileSync, writeFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import pg from 'pg'
import { storedFile } from './answers.ts'

export const POLICY_FILE = storedFile('policy.json')

/** Fills a new database with the stored company, exactly as version 0.1.0 left it. */
export async function loadReleasedCompany(location: string) {
  const unpacked = (name: string) => gunzipSync(readFileSync(storedFile(name)))
  if (!location.startsWith('postgres')) return writeFileSync(location, unpacked('company.sqlite.gz'))
  const client = new pg.Client(location)
  await client.connect()
  await client.query(String(unpacked('company.postgres.sql.gz'))).finally(() => client.end())
}
