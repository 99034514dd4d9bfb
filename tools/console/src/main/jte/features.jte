@import java.util.List
@import java.util.Map
@param Map<String, List<String>> suggestions
@param java.util.function.UnaryOperator<String> typed
@param boolean isList
@for(var feature : suggestions.entrySet())
  <label>${feature.getKey()} <input name="${Request.FEATURE + feature.getKey()}" value="${typed.apply(feature.getKey())}" list="known.${feature.getKey()}" placeholder="any" autocapitalize="off"></label>
  <datalist id="known.${feature.getKey()}">@for(String value : feature.getValue())<option value="${value.contains(",") && isList ? "\"" + value.replace("\"", "\"\"") + "\"" : value}"></option>@endfor</datalist>
@endfor
