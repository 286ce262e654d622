// What the console uses of a browser and jsdom lacks. Focus, layout and Escape are tested in e2e/.

window.scrollTo = () => {}

HTMLDialogElement.prototype.showModal = function () {
  this.open = true
}

HTMLDialogElement.prototype.close = function () {
  this.open = false
}

window.ResizeObserver = class {
  observe() {}
  unobserve() {}
  disconnect() {}
}
