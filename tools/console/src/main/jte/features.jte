@import dev.pawl.Context
@import java.util.List
@param List<String> features
@param Context given
@for(String feature : features)
  <label>${feature} <input name="${Request.FEATURE + feature}" value="${given.toMap().get(feature)}" placeholder="any" autocomplete="off" autocapitalize="off"></label>
@endfor
