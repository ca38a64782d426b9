<books>
  <book year="1872" author="George Eliot">Middlemarch</book>
  <book year="1815" author="Jane Austen">Emma</book>
  <book year="1818" author="Mary Shelley">Frankenstein</book>
</books>
