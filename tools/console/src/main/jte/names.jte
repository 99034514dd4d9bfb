@import dev.pawl.InstanceReport
@import java.util.List
@param List<InstanceReport> instances
@for(InstanceReport instance : instances.subList(0, Math.min(8, instances.size())))
  <span class="chip live">${instance.name()}</span>
@endfor
@if(instances.size() > 8)
  <span class="muted">and ${Words.number(instances.size() - 8)} more</span>
@endif
