import { ReceiptText, Shield } from 'lucide-react'
import type { ReactNode } from 'react'
import { useNavigate } from 'react-router'
import { useOrdersFoundQuery, useRoleTitlesQuery } from '../generated.ts'
import { Modal } from '../ui/dialog.tsx'
import { formatMoney } from '../ui/money.ts'
import type { Option } from '../ui/option.tsx'
import { optionMatches } from '../ui/option.tsx'
import { pathOfResource } from '../ui/resource-paths.ts'
import { resourceOfKey } from '../ui/resources.ts'
import { SearchList } from '../ui/search-list.tsx'
import { usePeopleSearch, useResourceSearch, useTeamSearch } from '../ui/searches.ts'
import styles from './finder.module.css'
import { lacksFor, useOpenPages, usePageVerdicts } from './open-pages.ts'
import { pages } from './routes.ts'

const MOST_OF_A_KIND = 5

interface FinderProps {
  text: string
  setText: (text: string) => void
  onClose: () => void
}

/** Finds people, teams, roles, resources, orders and pages among those that the viewer may open. An option's value is its path. */
export function Finder({ text, setText, onClose }: FinderProps): ReactNode {
  const search = text.trim()
  const navigate = useNavigate()
  const entries = useOpenPages() ?? []
  const opens = (path: string): boolean => search !== '' && entries.some((entry) => entry.path === path)

  const people = usePeopleSearch({ search }, { first: MOST_OF_A_KIND, skip: !opens('/users') })
  const teams = useTeamSearch(search, { first: MOST_OF_A_KIND, skip: !opens('/teams') })
  const resources = useResourceSearch(search, { first: MOST_OF_A_KIND, skip: !opens('/resources') })
  const roles = useRoleTitlesQuery({ skip: !opens('/roles') })
  const orders = useOrdersFoundQuery({ variables: { search }, skip: !opens('/orders') })
  const among = (options: Option[]): Option[] => options.filter((option) => optionMatches(option, search))

  const { results } = usePageVerdicts()
  const mayOpen = (path: string): boolean =>
    pages.some((page) => page.path === path && lacksFor(page, results, false).length === 0)
  const pageOptions = entries.flatMap(({ path, label, icon, keywords, tabs = {} }): Option[] => [
    { value: path, label, icon, keywords },
    ...Object.entries(tabs).flatMap(([tab, value]) => (mayOpen(value) ? { value, label: tab, icon } : [])),
  ])
  const roleOptions = (roles.data?.roles ?? []).map(({ id, title }) => ({
    value: `/roles/${id}`,
    label: title,
  }))
  const found: Option[] = [
    ...among(roleOptions)
      .slice(0, MOST_OF_A_KIND)
      .map((role) => ({ ...role, detail: 'Role', icon: Shield })),
    ...teams.options.map((team) => ({ ...team, value: `/teams/${team.value}`, detail: 'Team' })),
    ...people.options.map((person) => ({ ...person, value: `/users/${person.value}` })),
    ...resources.options.flatMap((option) => {
      const resource = resourceOfKey(option.value)
      return resource ? { ...option, value: pathOfResource(resource) } : []
    }),
    ...(orders.data?.orders?.edges ?? []).map(({ node }) => ({
      value: `/orders/${node.id}`,
      label: node.number,
      detail: `Order of ${formatMoney(node.total)}`,
      icon: ReceiptText,
    })),
  ]

  return (
    <Modal aria-label="Find" closedby="any" className={styles.finder} onClose={onClose}>
      <SearchList
        label="Find a person, role, order or page"
        search={text}
        onSearch={setText}
        options={[...among(pageOptions), ...(search ? found : [])]}
        queries={[people.query, teams.query, resources.query, roles, orders]}
        nothing="Nothing matches"
        onChoose={({ value }) => {
          onClose()
          navigate(value)
        }}
      />
    </Modal>
  )
}
