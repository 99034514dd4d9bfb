@param Visitor visitor
@param SettingPages.Deleted view
!{var deletion = view.deletion();}
@template.layout(visitor = visitor, title = view.name(), section = "Settings", body = @`
  <h1>${view.name()} <span class="tag warn">deleted</span></h1>
  <p class="lead">${deletion.author()} deleted it at ${visitor.time(deletion.time())}. Instances that have bound it read the default in their code.</p>
  <h2>History</h2>
  @template.changes(visitor, view.history())
`)
