import { readFileSync } from 'node:fs'
import { InvalidArgumentError } from 'commander'

/** What a flag gives, itself or through its `-file` twin. */
export function secret(
  flag: string,
  value: string | undefined,
  file: string | undefined,
): string | undefined {
  if (!file) return value || undefined
  if (value) wrong(`Give ${flag} or ${flag}-file, not both.`)
  let text: string
  try {
    text = readFileSync(file, 'utf8').trim()
  } catch (error) {
    wrong(`Cannot read ${flag}-file: ${error instanceof Error ? error.message : error}`)
  }
  return text || wrong(`${flag}-file names an empty file.`)
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
}

export function wrong(message: string): never {
  throw new InvalidArgumentError(message)
}
