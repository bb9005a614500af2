// A short cut that reaches into ipywidgets. Without it, figures are slower and otherwise the same.

// Take all of a redraw's changes in one message, so that the page is painted once.
async function initialize({model}) {
  const manager = model.widget_manager;
  const any = await manager?.get_model(model.get('layout').model_id);
  if (!any?._handle_comm_msg || !any.comm_live) return;
  model.on('msg:custom', async ({updates, turn, pause}, buffers) => {
    // The kernel has more to do, and waits for its turn behind the learner's moves.
    if (turn) setTimeout(() => model.send({turn}), 1000 * pause);
    if (!updates) return;
    const widgets = await Promise.all(updates.map(({id}) => manager.get_model(id)));
    let taken = 0;
    updates.forEach(({data}, index) => widgets[index]._handle_comm_msg({
      content: {data}, buffers: buffers.slice(taken, taken += data.buffer_paths.length),
    }));
  });
  model.send({listening: true});
}
