import { Check, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { matches } from './matches.ts'

/** One thing to choose in a combobox or a search list. */
export interface Option {
  value: string
  label: string
  /** A second line, such as an address. */
  detail?: string | undefined
  /** Further words that find it. */
  keywords?: string | undefined
  icon?: LucideIcon | undefined
}

export function optionMatches({ label, detail = '', keywords = '' }: Option, search: string): boolean {
  return matches(search, label, detail, keywords)
}

/** How an option reads in its list. */
export function OptionText({ option, chosen }: { option: Option; chosen?: boolean | undefined }): ReactNode {
  const { icon: Icon, label, detail } = option
  return (
    <>
      {Icon && <Icon />}
      <span>
        <bdi>{label}</bdi>
        {detail && <small> {detail}</small>}
      </span>
      {chosen && <Check />}
    </>
  )
}
