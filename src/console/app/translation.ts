// A browser that translates a page swaps its text nodes for <font> elements. React still holds the text nodes, so
// it would throw on removing one, and write new counts into nodes that are no longer shown. So before React touches
// such a node, the swap is taken back. The translator then does that text afresh.

type Undo = () => void

/** For each element, how to take back what the translator has done to its children, oldest first. */
const undos = new WeakMap<Node, Undo[]>()
const formerParents = new WeakMap<Node, Node>()

const { insertBefore, removeChild } = Node.prototype

function involvesFont({ addedNodes, removedNodes }: MutationRecord): boolean {
  return [...addedNodes, ...removedNodes].some(({ nodeName }) => nodeName === 'FONT')
}

function takeBack({ target, addedNodes, removedNodes, previousSibling, nextSibling }: MutationRecord): void {
  const isChild = (node: Node | null | undefined): node is Node => node?.parentNode === target
  const afterPrevious = isChild(previousSibling) ? previousSibling.nextSibling : target.firstChild
  const place = [addedNodes[0], nextSibling].find(isChild) ?? afterPrevious
  for (const node of removedNodes) insertBefore.call(target, node, place === node ? node.nextSibling : place)
  for (const node of addedNodes) if (isChild(node)) removeChild.call(target, node)
}

function note(records: MutationRecord[]): void {
  for (const parent of new Set(records.filter(involvesFont).map(({ target }) => target))) {
    const swaps = records.filter(({ target }) => target === parent)
    const removed = new Set(swaps.flatMap(({ removedNodes }) => [...removedNodes]))
    // A translator first merges neighbouring text nodes, which changes the text of the first.
    const merges = records.filter(({ type, target }) => type === 'characterData' && removed.has(target))
    for (const node of removed) formerParents.set(node, parent)
    const undo = (): void => {
      for (const { target, oldValue } of merges.toReversed()) target.textContent = oldValue
      for (const swap of swaps.toReversed()) takeBack(swap)
    }
    undos.set(parent, [...(undos.get(parent) ?? []), undo])
  }
}

/** Lets the browser translate the page. Call it once, before anything is rendered. */
export function surviveTranslation(): void {
  const observer = new MutationObserver(note)
  observer.observe(document, { subtree: true, childList: true, characterDataOldValue: true })

  function bringBack(node: Node): void {
    note(observer.takeRecords())
    const parent = formerParents.get(node)
    const pending = (parent && undos.get(parent)) ?? []
    while (pending.length > 0 && node.parentNode !== parent) pending.pop()?.()
    observer.takeRecords()
  }

  Node.prototype.removeChild = function <Child extends Node>(this: Node, child: Child): Child {
    if (child.parentNode !== this) bringBack(child)
    if (child.parentNode === this) removeChild.call(this, child)
    return child
  }

  Node.prototype.insertBefore = function <Child extends Node>(
    this: Node,
    child: Child,
    next: Node | null,
  ): Child {
    if (next && next.parentNode !== this) bringBack(next)
    insertBefore.call(this, child, next?.parentNode === this ? next : null)
    return child
  }

  const nodeValue = Object.getOwnPropertyDescriptor(Node.prototype, 'nodeValue')
  Object.defineProperty(Node.prototype, 'nodeValue', {
    ...nodeValue,
    set(this: Node, text: string) {
      if (!this.parentNode) bringBack(this)
      nodeValue?.set?.call(this, text)
    },
  })
}
