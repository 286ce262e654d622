import type { ReactNode } from 'react'
import { column, DataTable } from '../ui/data-table.tsx'
import { formatCount } from '../ui/format.ts'
import { Section } from '../ui/layout.tsx'
import styles from './import.module.css'
import { useLongList } from './long-list.tsx'
import type { Report } from './report.ts'

export function Problems({ report: { problems, problemCount } }: { report: Report }): ReactNode {
  const list = useLongList(
    problems.map((problem, id) => ({ ...problem, id })),
    problemCount,
  )
  return (
    <Section
      title={formatCount(problemCount, 'problem')}
      description="Nothing has been imported. Correct the columns below, or put the file right and choose it again."
    >
      <DataTable
        aria-label="Problems"
        {...list}
        columns={[
          { key: 'line', ...column('number') },
          { key: 'column', ...column('secondary') },
          {
            key: 'value',
            format: ({ value }) => <bdi title={value ?? undefined}>{value}</bdi>,
            ...column('secondary'),
          },
          {
            key: 'cause',
            title: 'What is wrong',
            format: ({ column: heading, value, cause }) => (
              <>
                {heading && (
                  <strong className={styles.narrowOnly}>{value ? `${heading}: ${value}` : heading}</strong>
                )}
                {cause}
              </>
            ),
            ...column('wrap'),
          },
        ]}
      />
    </Section>
  )
}
