export { RecentOrders } from './recent-orders.tsx'
