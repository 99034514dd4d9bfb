@import dev.pawl.input.Visible
@import dev.pawl.internal.state.Finding
@import dev.pawl.internal.state.Remedy
@param Visitor visitor
@param Finding finding
${Visible.exactly(finding.statement())}
@if(finding.remedy() instanceof Remedy.SeeRevision later)
  <a href="${visitor.link("revision", "number", later.number())}">Open revision ${later.number()}</a>
@elseif(finding.remedy() instanceof Remedy.Cancel step && !visitor.readOnly())
  <a href="${visitor.link("cancel", "id", step.id())}">Cancel that change</a>
@elseif(finding.remedy() instanceof Remedy.ValueForOldCode old)
  ${old.isLater() ? "Once the change has been made, edit the rule to give that code a value of its own." : "You can give that code a value of its own in the review of an edit to this rule."}
@elseif(finding.remedy() instanceof Remedy.ValuesForOldCode)
  If such code still runs, choose values that it can follow.
@elseif(finding.remedy() instanceof Remedy.SeeInstances || finding.kind() == Finding.Kind.SILENT)
  <a href="${visitor.link("fleet")}">See the fleet</a>
@elseif(finding.kind() == Finding.Kind.SHARE_STAYS || finding.kind() == Finding.Kind.HIDDEN)
  <a href="${visitor.link("setting", "name", finding.subject().setting())}">See the rules</a>
@endif
