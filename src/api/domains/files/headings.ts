import { fold } from '../../values/fold.ts'

/** "E-mail Address *" and "email_address" are the same heading. */
export function plain(heading: string): string {
  return fold(heading).replace(/[^\p{L}\p{N}]/gu, '')
}

/** The same, without a remark such as "(optional)" or "[READ ONLY]". */
export function bare(heading: string): string {
  return plain(heading.replace(/[([](s|optional|required|read only)[)\]]/i, ''))
}
