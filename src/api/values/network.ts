/** An IPv4 address, or the first 64 bits of an IPv6 one: a single customer can use all the rest. */
export function networkOf(address: string | null): string {
  if (!address?.includes(':')) return address ?? 'unknown'
  const url = `http://[${address.split('%')[0]}]`
  // A dual-stack socket writes an IPv4 address as ::ffff:192.0.2.1.
  if (address.includes('.') || !URL.canParse(url)) return address
  const [head = [], tail = []] = new URL(url).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => half.split(':').filter(Boolean))
  const zeros = Array<string>(8 - head.length - tail.length).fill('0')
  return [...head, ...zeros, ...tail].slice(0, 4).join(':')
}
