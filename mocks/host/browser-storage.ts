/** A database as the browser keeps it between visits. */
interface StoredDatabase {
  /** Of the code that made it. */
  fingerprint: string
  bytes: Uint8Array
}

const STORE = 'databases'

function transact<Result>(
  name: string,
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

/** A data set's place in IndexedDB. */
export interface BrowserStorage {
  get(): Promise<StoredDatabase | undefined>
  put(value: StoredDatabase): Promise<unknown>
  delete(): Promise<unknown>
  /** Where the tabs that show it tell each other of changes. */
  channel(): BroadcastChannel
}

/** Each `site` has its own, since previews of several branches may share a host. */
export function browserStorage(site: string, dataSet: string): BrowserStorage {
  const name = `roledesk preview ${site}`
  return {
    get: () => transact(name, 'readonly', (store) => store.get(dataSet)),
    put: (value) => transact(name, 'readwrite', (store) => store.put(value, dataSet)),
    delete: () => transact(name, 'readwrite', (store) => store.delete(dataSet)),
    channel: () => new BroadcastChannel(`${name} ${dataSet}`),
  }
}
