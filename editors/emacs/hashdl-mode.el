;;; hashdl-mode.el --- #Datalog and GQL with Eglot -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1") (eglot "1.9"))

;;; Commentary:

;; Major modes for .hashdl, .isogql and .gql files.  They start the hashdl
;; language server through Eglot.  C-c C-c runs the statement at point, and
;; C-c C-b the buffer; the rows appear in *hashdl*.  C-c C-f formats.

;;; Code:

(require 'cl-lib)
(require 'eglot)
(require 'seq)
(require 'subr-x)

(defgroup hashdl nil "#Datalog and GQL." :group 'languages)

(defcustom hashdl-program
  (or (executable-find "hashdl")
      (expand-file-name (if (eq system-type 'windows-nt) "../../hashdl.cmd" "../../hashdl")
                        (file-name-directory (or load-file-name default-directory))))
  "The hashdl launcher: by default that on the PATH, or else the one beside this folder."
  :type 'file)

(defun hashdl--cell (value &optional nested)
  "The text of VALUE, from a result's JSON.  A NESTED string gets quotes."
  (cond
   ((stringp value) (if nested (format "%S" value) value))
   ((numberp value) (number-to-string value))
   ((vectorp value) (concat "[" (mapconcat (lambda (item) (hashdl--cell item t)) value ", ") "]"))
   ((null value) "null")
   ((eq value t) "true")
   ((atom value) "false")
   ((eq (car value) :record)
    (concat "{" (mapconcat (lambda (field)
                             (concat (substring (symbol-name (car field)) 1) ": "
                                     (hashdl--cell (cadr field) t)))
                           (seq-partition (cadr value) 2) ", ")
            "}"))
   (t (hashdl--cell (cadr value)))))

(defun hashdl--insert-table (result)
  "Insert the rows of one query's RESULT in aligned columns."
  (let* ((rows (mapcar (lambda (row)
                         (mapcar (lambda (value)
                                   (replace-regexp-in-string "[\n\r\t]" " " (hashdl--cell value)))
                                 row))
                       (cons (plist-get result :columns) (append (plist-get result :rows) nil))))
         (widths (seq-reduce (lambda (widest row) (cl-mapcar #'max widest (mapcar #'string-width row)))
                             rows (mapcar #'string-width (car rows))))
         (count (1- (length rows))))
    (insert (propertize (format "line %d: %d row%s%s\n" (plist-get result :line) count
                                (if (= count 1) "" "s")
                                (if (eq (plist-get result :truncated) t) ", truncated" ""))
                        'face 'shadow))
    (dolist (row rows)
      (let ((line (string-join (cl-mapcar (lambda (cell width) (truncate-string-to-width cell width 0 ?\s))
                                          row widths)
                               "  ")))
        (insert (propertize (string-trim-right line) 'face (and (eq row (car rows)) 'bold)) "\n")))
    (insert "\n")))

(defun hashdl--show (answer)
  "Show the results in ANSWER in a buffer of their own."
  (unless (seq-empty-p (plist-get answer :results))
    (with-current-buffer (get-buffer-create "*hashdl*")
      (special-mode)
      (setq truncate-lines t)
      (let ((inhibit-read-only t))
        (erase-buffer)
        (mapc #'hashdl--insert-table (plist-get answer :results)))
      (goto-char (point-min))
      (display-buffer (current-buffer)))))

(defun hashdl--run (&rest argument)
  "Run the buffer, or what the properties ARGUMENT select in it, without waiting."
  (let ((server (or (eglot-current-server) (user-error "The hashdl server is not running"))))
    (eglot--signal-textDocument/didChange)
    (jsonrpc-async-request
     server :workspace/executeCommand
     `(:command "hashdl.run" :arguments [(,@(eglot--TextDocumentIdentifier) ,@argument)])
     ;; The server has a time limit of its own.
     :timeout nil
     ;; An Eglot that can open documents is sent the rows as one.
     :success-fn (if (plist-get (plist-get (eglot-client-capabilities server) :window) :showDocument)
                     #'ignore
                   #'hashdl--show)
     :error-fn (lambda (failure) (message "hashdl: %s" (plist-get failure :message))))))

(defun hashdl-run-statement ()
  "Run the query, predicate or update at point."
  (interactive)
  (hashdl--run :line (1- (line-number-at-pos nil t))))

(defun hashdl-run-buffer ()
  "Run all queries of the buffer."
  (interactive)
  (hashdl--run))

(defvar hashdl-base-mode-map
  (let ((map (make-sparse-keymap)))
    (define-key map (kbd "C-c C-c") #'hashdl-run-statement)
    (define-key map (kbd "C-c C-b") #'hashdl-run-buffer)
    (define-key map (kbd "C-c C-f") #'eglot-format)
    map))

(define-derived-mode hashdl-base-mode prog-mode "hashdl"
  "What the modes of both languages share."
  (modify-syntax-entry ?/ ". 124")
  (modify-syntax-entry ?* ". 23b")
  (modify-syntax-entry ?\n ">")
  (modify-syntax-entry ?` "\"")
  (mapc (lambda (char) (modify-syntax-entry char ".")) "<>=+-&|%")
  (setq-local comment-start "// ")
  (when buffer-file-name (eglot-ensure)))

(defun hashdl--colours (keywords &rest contextual)
  "Font-lock rules for a language with KEYWORDS, a string of words.
The first group of each CONTEXTUAL regexp is a keyword too."
  `((,(regexp-opt (split-string keywords) 'symbols) . font-lock-keyword-face)
    ,@(mapcar (lambda (regexp) (list regexp 1 'font-lock-keyword-face)) contextual)
    (":\\([[:alpha:]_][[:alnum:]_]*\\)" 1 font-lock-type-face)
    ("\\$[[:alnum:]_]+" . font-lock-variable-name-face)
    ("\\(#?[[:alpha:]_][[:alnum:]_]*\\)(" 1 font-lock-function-name-face)))

;;;###autoload
(define-derived-mode hashdl-mode hashdl-base-mode "#Datalog"
  "Major mode for #Datalog."
  (setq font-lock-defaults
        (list (hashdl--colours "input import update not or and in exists eps any shortest
                                walk trail acyclic simple true false"
                               "\\_<\\(cheapest +by\\)\\_>"))))

;;;###autoload
(define-derived-mode isogql-mode hashdl-base-mode "GQL"
  "Major mode for ISO GQL."
  (modify-syntax-entry ?' "\"")
  ;; In the syntax table, a dash would also pair with the slash of -/Label/-.
  (setq-local syntax-propertize-function (syntax-propertize-rules ("\\(-\\)-" (1 "<"))))
  (setq font-lock-defaults
        (list (hashdl--colours "use match optional where filter let for in call return
                                distinct as group order by asc desc offset skip limit next
                                union except intersect all otherwise insert finish keep yield
                                walk trail acyclic simple any shortest and or xor not is
                                exists case when then else end cast collapse accumulate
                                create node edge from row true false null"
                               "\\_<any +\\(cheapest\\)\\_>"
                               "\\_<\\(cheapest\\) +[0-9$]"
                               "-\\[\\(?:[^]\n]* \\)?\\(cost\\) +[[:alnum:]_$(]")
              nil t)))

(dolist (entry '((hashdl-mode . "hashdl") (isogql-mode . "isogql")))
  (add-to-list 'eglot-server-programs
               `((,(car entry) :language-id ,(cdr entry))
                 . ,(lambda (&rest _) (list hashdl-program "lsp")))))

;;;###autoload
(progn
  (add-to-list 'auto-mode-alist '("\\.hashdl\\'" . hashdl-mode))
  (add-to-list 'auto-mode-alist '("\\.isogql\\'" . isogql-mode))
  ;; .gql also means GraphQL.  At the end of the list, this yields to a mode for that.
  (add-to-list 'auto-mode-alist '("\\.gql\\'" . isogql-mode) t))

(provide 'hashdl-mode)
;;; hashdl-mode.el ends here
