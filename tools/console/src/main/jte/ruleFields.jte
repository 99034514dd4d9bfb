@import dev.pawl.StoredSetting
@param Visitor visitor
@param StoredSetting setting
@param long revision
@template.tokens(visitor)
<input type="hidden" name="name" value="${setting.name()}">
<input type="hidden" name="version" value="${setting.version().toString()}">
<input type="hidden" name="revision" value="${revision}">
