import { ChartBar } from 'lucide-react'
import type { ReactNode } from 'react'
import { useSalesQuery } from '../generated.ts'
import { Card, Stack } from '../ui/layout.tsx'
import { Loaded } from '../ui/loaded.tsx'
import { Page } from '../ui/page.tsx'
import { Empty } from '../ui/states.tsx'
import { SalesFilters, useSalesQuestion } from './sales-filters.tsx'
import { SalesSummary } from './sales-summary.tsx'
import { SalesTable } from './sales-table.tsx'
import { formatPeriod } from './wording.ts'

export function SalesPage(): ReactNode {
  const question = useSalesQuestion()
  // The currency is the company's unless the URL names one, so this page alone may have to wait for it.
  const query = useSalesQuery({ variables: question, skip: !question.currency })
  const loading = query.loading || !question.currency
  const report = query.data?.sales ?? (loading ? query.previousData?.sales : null)

  return (
    <Page title="Sales" description="Paid orders, by category.">
      <SalesFilters question={question} />
      <div aria-busy={loading}>
        <Loaded framed query={{ ...query, loading }} value={report}>
          {({ total, byCategory }) =>
            byCategory.length === 0 ? (
              <Card>
                <Empty icon={ChartBar} title="No sales in this period">
                  Nothing was paid for in {question.currency} during {formatPeriod(question.period)}. Choose
                  another period.
                </Empty>
              </Card>
            ) : (
              <Stack>
                <SalesSummary total={total} rows={byCategory} question={question} />
                <SalesTable rows={byCategory} question={question} />
              </Stack>
            )
          }
        </Loaded>
      </div>
    </Page>
  )
}
