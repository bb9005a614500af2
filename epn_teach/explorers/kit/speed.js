// Two short cuts, which reach into ipywidgets and bqplot. Where one is not to be had, figures are
// slower and otherwise the same.

// Take all of a redraw's changes in one message, so that the page is painted once.
async function initialize({model}) {
  const manager = model.widget_manager;
  const any = await manager?.get_model(model.get('layout').model_id);
  if (!any?._handle_comm_msg || !any.comm_live) return;
  model.on('msg:custom', async ({updates, turn}, buffers) => {
    // The kernel has more to draw, and waits for its turn behind the learner's moves.
    if (turn) setTimeout(() => model.send({turn}));
    if (!updates) return;
    const widgets = await Promise.all(updates.map(({id}) => manager.get_model(id)));
    let taken = 0;
    updates.forEach(({data}, index) => widgets[index]._handle_comm_msg({
      content: {data}, buffers: buffers.slice(taken, taken += data.buffer_paths.length),
    }));
  });
  model.send({listening: true});
}

// bqplot moves a mark by a d3 transition even if that takes no time. It then parses the old and
// the new path, and waits two frames. In an explorer, set the attributes at once instead.
async function drawAtOnce(manager, figureId) {
  const figure = await manager.get_model(figureId);
  const view = await Object.values(figure.views).at(-1);
  await view.displayed;
  const selection = Object.getPrototypeOf(view.svg);
  if (selection.epnAtOnce) return;
  selection.epnAtOnce = true;
  const transition = selection.transition;
  selection.transition = function (name) {
    if (!this.node()?.closest('.epn-explorer :is(.curve, .object_grp)')) {
      return transition.call(this, name);
    }
    // Every dot comes with a hidden name, which we never use and the browser would restyle.
    const nodes = name === 'update_names' ? this.remove().filter(() => false) : this;
    return Object.assign(Object.create(nodes), {duration() { return this; }, attr: setIfChanged});
  };
}

function setIfChanged(name, value) {
  return this.each(function (...datum) {
    const wanted = typeof value === 'function' ? value.apply(this, datum) : value;
    if (wanted == null) this.removeAttribute(name);
    else if (this.getAttribute(name) !== `${wanted}`) this.setAttribute(name, wanted);
  });
}
