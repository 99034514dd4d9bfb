@import dev.pawl.Deviation
@import java.util.List
@param List<Deviation> deviations
<ul>
  @for(Deviation deviation : deviations.subList(0, Math.min(50, deviations.size())))
    <li><b>${deviation.instance().name()}</b> ${deviation.cause()}</li>
  @endfor
  @if(deviations.size() > 50)
    <li>and ${Words.number(deviations.size() - 50)} more</li>
  @endif
</ul>
