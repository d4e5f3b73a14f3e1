# Model-translated.

pages-menu = Site
pages-skip-to-content = Ir para o conteúdo
pages-back-to-start = Voltar ao início
pages-error-forbidden = Sem acesso
pages-error-not-found = Não encontrado
pages-error-unavailable = Serviço indisponível
pages-error-server = Erro do servidor
pages-error-refused = A solicitação foi recusada
pages-body-too-large = O formulário é grande demais.
pages-not-a-form = O que foi enviado não pode ser lido como um formulário.
pages-wrong-method = Este endereço não pode ser usado dessa forma.
pages-not-admitted = Você não tem permissão para abrir esta página.
pages-action-not-allowed = Você não tem permissão para executar esta ação.
pages-constraint = O banco de dados não permite isso. Outras linhas podem depender destas, ou um valor pode já estar em uso ou não ser permitido.
pages-from-above-to = “De” não pode ser maior que “Até”.
pages-name-not-here = Contém um nome que esta lista não conhece.
pages-needed-with = Necessário quando “{ $label }” é informado.

pages-title-error = Erro: { $title }
pages-skip-to-results = Ir para os resultados
pages-search = Buscar
pages-filters = Filtros
pages-more-filters = Mais filtros
pages-apply = Aplicar filtros
pages-find-more = Buscar mais…
pages-find-more-of = { $label }: buscar mais
pages-results = { $count ->
    [0] { $count } resultados
    [one] { $count } resultado
   *[other] { $count } resultados
}
pages-more-than = Mais de { $results }
pages-needs-correction = Esta busca precisa de correção
pages-active-filters = Filtros ativos
pages-remove = Remover { $label }: { $text }
pages-without = Sem { $label }: { $text }
pages-clear = Limpar tudo
pages-export = Exportar
pages-past-the-end = A lista termina antes desta página
pages-to-first-page = Ir para a primeira página
pages-nothing-matches = Nenhum resultado
pages-try-fewer = Uma linha precisa atender a todos os filtros. Tente remover um deles.
pages-pages = Páginas
pages-rows-of = { $first }–{ $last } de { $count }
pages-previous = Anterior
pages-next = Próxima
pages-yes = Sim
pages-no = Não

pages-ticked = Marcado
pages-tick = Marcar { $row }
pages-tick-page = Marcar tudo nesta página
pages-actions = Para as linhas marcadas
pages-all-matching = Usar a lista inteira: { $results }
pages-applies-to = { $count ->
    [0] Isto afeta { $count } linhas.
    [one] Isto afeta { $count } linha.
   *[other] Isto afeta { $count } linhas.
}
pages-all-pages-warning = Vale para todas as páginas da busca, marcadas ou não.
pages-nothing-changed = Nada foi alterado
pages-back-to-list = Voltar à lista
pages-done = Concluído: { $action }

pages-syntax = Como escrever uma consulta
pages-syntax-introduction = Uma condição tem um nome, um operador e um valor. Textos e datas ficam entre aspas, e os decimais levam ponto. Estes exemplos buscam livros; a caixa de consulta sugere os nomes da sua lista.
pages-syntax-comparing = Comparar
pages-syntax-equal = Exatamente este título
pages-syntax-unequal = Qualquer outro título, ou nenhum
pages-syntax-greater = Mais de 320 páginas; também >=, < e <=
pages-syntax-between = Entre dois valores, ambos incluídos
pages-syntax-in = Um destes valores
pages-syntax-null = Sem valor; != null encontra os demais
pages-syntax-bool = Sim é true, e não é false
pages-syntax-text = Texto
pages-syntax-contains = Contém isto, em maiúsculas ou minúsculas
pages-syntax-lacks = Não contém isto
pages-syntax-starts = Começa assim; também endswith
pages-syntax-regex = Corresponde a uma expressão regular
pages-syntax-dates = Datas
pages-syntax-after = Depois desse dia
pages-syntax-within = Dentro desse mês
pages-syntax-period = Hoje e os seis dias anteriores; também "yesterday", "this week" e "last year"
pages-syntax-part = Em janeiro de qualquer ano; também year, quarter, week e day
pages-syntax-combining = Combinar condições
pages-syntax-and = As duas condições
pages-syntax-or = Uma das duas primeiras, e a terceira
pages-syntax-not = Tudo o que não atende à condição
pages-syntax-related = Itens relacionados
pages-syntax-dot = Um ponto leva a um item relacionado
pages-syntax-any = Pelo menos uma avaliação tem cinco estrelas
pages-syntax-all = Nenhuma avaliação tem menos de quatro estrelas
pages-syntax-count = Duas avaliações ou mais
