@param String text
<label for="comment">Why? <span class="muted">For the history.</span></label>
<input id="comment" name="comment" value="${text}">
