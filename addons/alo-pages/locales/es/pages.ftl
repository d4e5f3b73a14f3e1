# Model-translated.

pages-menu = Sitio
pages-skip-to-content = Ir al contenido
pages-back-to-start = Volver al inicio
pages-error-forbidden = Sin acceso
pages-error-not-found = No encontrado
pages-error-unavailable = Servicio no disponible
pages-error-server = Error del servidor
pages-error-refused = Se rechazó la solicitud
pages-body-too-large = El formulario es demasiado grande.
pages-not-a-form = Lo enviado no se puede leer como un formulario.
pages-wrong-method = Esta dirección no se puede usar de ese modo.
pages-not-admitted = No tiene permiso para abrir esta página.
pages-action-not-allowed = No tiene permiso para ejecutar esta acción.
pages-constraint = La base de datos no lo permite. Puede que otras filas dependan de estas, o que un valor ya esté en uso o no se admita.
pages-from-above-to = «Desde» no puede superar «Hasta».
pages-name-not-here = Contiene un nombre que esta lista no conoce.
pages-needed-with = Necesario si se indica «{ $label }».

pages-title-error = Error: { $title }
pages-skip-to-results = Ir a los resultados
pages-search = Buscar
pages-filters = Filtros
pages-more-filters = Más filtros
pages-apply = Aplicar filtros
pages-find-more = Buscar más…
pages-find-more-of = { $label }: buscar más
pages-results = { $count ->
    [one] { $count } resultado
   *[other] { $count } resultados
}
pages-more-than = Más de { $results }
pages-needs-correction = Hay que corregir esta búsqueda
pages-active-filters = Filtros activos
pages-remove = Quitar { $label }: { $text }
pages-without = Sin { $label }: { $text }
pages-clear = Borrar todo
pages-export = Exportar
pages-past-the-end = La lista termina antes de esta página
pages-to-first-page = Ir a la primera página
pages-nothing-matches = No hay resultados
pages-try-fewer = Una fila debe cumplir todos los filtros. Pruebe a quitar alguno.
pages-pages = Páginas
pages-rows-of = { $first }–{ $last } de { $count }
pages-previous = Anterior
pages-next = Siguiente
pages-yes = Sí
pages-no = No

pages-ticked = Marcado
pages-tick = Marcar { $row }
pages-tick-page = Marcar todo en esta página
pages-actions = Para las filas marcadas
pages-all-matching = Tomar toda la lista: { $results }
pages-applies-to = { $count ->
    [one] Esto afecta a { $count } fila.
   *[other] Esto afecta a { $count } filas.
}
pages-all-pages-warning = Abarca todas las páginas de la búsqueda, marcadas o no.
pages-nothing-changed = No se cambió nada
pages-back-to-list = Volver a la lista
pages-done = Hecho: { $action }

pages-syntax = Cómo escribir una consulta
pages-syntax-introduction = Una condición consta de un nombre, un operador y un valor. Los textos y las fechas van entre comillas, y los decimales llevan punto. Estos ejemplos buscan libros; el cuadro de consulta sugiere los nombres de su lista.
pages-syntax-comparing = Comparar
pages-syntax-equal = Exactamente este título
pages-syntax-unequal = Cualquier otro título, o ninguno
pages-syntax-greater = Más de 320 páginas; también >=, < y <=
pages-syntax-between = Entre dos valores, ambos incluidos
pages-syntax-in = Uno de estos valores
pages-syntax-null = Sin valor; != null encuentra los demás
pages-syntax-bool = Sí es true, y no es false
pages-syntax-text = Texto
pages-syntax-contains = Contiene esto, en mayúsculas o minúsculas
pages-syntax-lacks = No lo contiene
pages-syntax-starts = Empieza así; también endswith
pages-syntax-regex = Coincide con una expresión regular
pages-syntax-dates = Fechas
pages-syntax-after = Después de ese día
pages-syntax-within = Dentro de ese mes
pages-syntax-period = Hoy y los seis días anteriores; también "yesterday", "this week" y "last year"
pages-syntax-part = En enero de cualquier año; también year, quarter, week y day
pages-syntax-combining = Combinar condiciones
pages-syntax-and = Ambas condiciones
pages-syntax-or = Una de las dos primeras, y la tercera
pages-syntax-not = Todo lo que no cumple la condición
pages-syntax-related = Elementos relacionados
pages-syntax-dot = Un punto lleva a un elemento relacionado
pages-syntax-any = Al menos una reseña tiene cinco estrellas
pages-syntax-all = Ninguna reseña tiene menos de cuatro estrellas
pages-syntax-count = Dos reseñas o más
