// What the console uses of a browser and jsdom lacks. Focus, layout and Escape are tested in e2e/.

window.scrollTo = () => {}

HTMLDialogElement.prototype.showModal = function () {
  this.open = true
}

HTMLDialogElement.prototype.close = function () {
  this.open = false
}

function togglePopover(panel: HTMLElement, open: boolean) {
  panel.style.display = open ? 'block' : 'none'
  panel.dispatchEvent(Object.assign(new Event('toggle'), { newState: open ? 'open' : 'closed' }))
}

HTMLElement.prototype.hidePopover = function () {
  togglePopover(this, false)
}

document.addEventListener('click', ({ target }) => {
  const id = (target as Element).closest('[popovertarget]')?.getAttribute('popovertarget')
  const panel = id ? document.getElementById(id) : null
  if (panel) togglePopover(panel, panel.style.display !== 'block')
})
