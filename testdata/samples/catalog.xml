<catalog>
  <book id="b1">Parsing with State</book>
  <book id="b2">Packrats &amp; Their Tables</book>
</catalog>
