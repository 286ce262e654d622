/** A database as the browser keeps it between visits. */
export interface StoredDatabase {
  /** Of the code that made it. */
  fingerprint: string
  bytes: Uint8Array
}

const STORE = 'databases'

// By path, since previews of several branches may share a host.
const name = `roledesk preview ${new URL('.', location.href).pathname}`

function transact<Result>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(name)
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE)
    opening.onerror = () => reject(opening.error)
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction(STORE, mode)
        const request = work(transaction.objectStore(STORE))
        transaction.oncomplete = () => resolve(request.result)
        transaction.onabort = () => reject(transaction.error)
      } catch (error) {
        reject(error)
      } finally {
        opening.result.close()
      }
    }
  })
}

/** Keeps one database for each data set, in IndexedDB. */
export const browserStorage = {
  get: (key: string): Promise<StoredDatabase | undefined> => transact('readonly', (store) => store.get(key)),
  put: (key: string, value: StoredDatabase) => transact('readwrite', (store) => store.put(value, key)),
  delete: (key: string) => transact('readwrite', (store) => store.delete(key)),
  /** Where the tabs that show one data set tell each other of changes. */
  channel: (key: string) => new BroadcastChannel(`${name} ${key}`),
}
