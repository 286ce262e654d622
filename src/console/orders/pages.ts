import { ReceiptText } from 'lucide-react'
import type { PageRoute } from '../ui/page-route.ts'

/** Everybody may open these: without view_orders, the server gives them their own orders alone. */
export const pages: PageRoute[] = [
  {
    path: '/orders',
    load: async () => (await import('./orders-page.tsx')).OrdersPage,
    nav: { label: 'Orders', icon: ReceiptText, group: 'Business', order: 50 },
  },
  { path: '/orders/:id', load: async () => (await import('./order-page.tsx')).OrderPage },
]
