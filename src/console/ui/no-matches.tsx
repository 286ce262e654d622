import { SearchX } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from './button.tsx'
import { useFilters } from './filters.ts'
import { Empty } from './states.tsx'

/** Takes the place of a list that the search and filters have emptied. `noun` is plural: "orders". */
export function NoMatches({ noun }: { noun: string }): ReactNode {
  const { clear } = useFilters()
  return (
    <Empty icon={SearchX} title={`No ${noun} match`} action={<Button onClick={clear}>Clear filters</Button>}>
      Try another search, or fewer filters.
    </Empty>
  )
}
