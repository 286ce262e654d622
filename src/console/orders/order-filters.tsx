import type { ReactNode } from 'react'
import { type OrderFilter, OrderStatus, useCustomerNameQuery } from '../generated.ts'
import { useCan } from '../ui/can.tsx'
import { DateRangeFilter, useDateRange } from '../ui/date-range-filter.tsx'
import { AppliedFilter, ChoiceFilter, FilterRow } from '../ui/filter-row.tsx'
import { useFilters } from '../ui/filters.ts'
import { SearchBox } from '../ui/search-box.tsx'
import { statusOptions } from './order-status.tsx'

/** The filter that the URL describes. */
export function useOrderFilter(): OrderFilter {
  const filters = useFilters()
  return {
    search: filters.get('q')?.trim() || undefined,
    statusIn: filters.among('status', OrderStatus),
    placed: useDateRange(),
    customerId: filters.get('customer'),
    categoryIn: filters.all('category'),
    currency: filters.get('currency'),
  }
}

export function OrderFilters(): ReactNode {
  const { customerId, categoryIn, currency } = useOrderFilter()
  const customer = useCustomerNameQuery({ variables: { id: customerId }, skip: !customerId }).data?.user
  return (
    <FilterRow>
      <SearchBox
        label="Search orders"
        placeholder={useCan('view_users') ? 'Search by number or customer' : 'Search by number'}
      />
      <ChoiceFilter param="status" label="Status" options={statusOptions} />
      <DateRangeFilter label="Placed" />
      <AppliedFilter param="customer">
        {customer ? `Customer: ${customer.name}` : 'One customer'}
      </AppliedFilter>
      <AppliedFilter param="category">{`Category: ${categoryIn?.map((name) => name || 'None').join(', ')}`}</AppliedFilter>
      <AppliedFilter param="currency">{`Currency: ${currency}`}</AppliedFilter>
    </FilterRow>
  )
}
